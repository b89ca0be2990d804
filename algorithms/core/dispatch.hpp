#pragma once

// CHROMASIM_WIDE compiles a function once for each generation of x86-64, and lets the loader pick
// the best that the processor has. All versions must agree exactly, so its code may only add,
// multiply, divide and convert floats and take square roots, and must call no mathematical library.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) && __GNUC__ >= 12 && \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define CHROMASIM_WIDE [[gnu::target_clones("default", "arch=x86-64-v3", "arch=x86-64-v4")]]
#else
#define CHROMASIM_WIDE
#endif
