#include "analysis/results/checkpoint.hpp"

#include <algorithm>

#include "analysis/results/wire.hpp"
#include "analysis/results/writer.hpp"

namespace chromasim {

Checkpoint::~Checkpoint() {
  if (std::error_code ignored; owned_ && !worth_keeping_) {
    std::filesystem::remove(path(), ignored);
  }
}

std::optional<Checkpoint::Header> Checkpoint::header() {
  journal_.rewind();
  const auto record = journal_.read();
  if (!record) {
    discard();
    return std::nullopt;
  }
  Header header;
  decode(*record, header.layout, header.replace);
  migrate(header.layout);
  of_release_1_ = is_of_release_1(header.layout);
  before_release_3_ = is_before_release_3(header.layout);
  return header;
}

void Checkpoint::read(const std::function<void(Segment&)>& visit) {
  journal_.rewind();
  journal_.read();
  const auto visit_all = [&](auto segments) {
    while (const auto record = journal_.read()) {
      decode(*record, segments);
      std::for_each(segments.begin(), segments.end(), visit);
    }
  };
  if (of_release_1_) {
    visit_all(std::vector<Release1Segment>());
  } else if (before_release_3_) {
    visit_all(std::vector<Release2Segment>());
  } else {
    visit_all(std::vector<Segment>());
  }
}

void Checkpoint::begin(const Layout& layout, bool replace) {
  discard();
  of_release_1_ = false;
  before_release_3_ = false;
  journal_.rewind();
  journal_.cut();
  journal_.append(encode(layout, replace));
}

void Checkpoint::resume(const std::function<void(Segment&)>& visit) {
  read(visit);
  journal_.cut();
}

void Checkpoint::add(const std::vector<Segment>& segments) {
  const std::string record = encode(segments);
  const std::lock_guard lock(mutex_);
  journal_.append(record);
  for (const Segment& segment : segments) {
    worth_keeping_ |= segment.seconds.has_value();
  }
}

void Checkpoint::sync(std::chrono::seconds interval) {
  if (const auto now = std::chrono::steady_clock::now(); now - synced_ >= interval) {
    journal_.sync();
    synced_ = now;
  }
}

void Checkpoint::write_results(const std::filesystem::path& path, const Layout& layout,
                               const RunSet& done, const std::function<void()>& on_segment) {
  ResultsWriter writer(path, layout, done);
  RunSet written(layout);
  read([&](Segment& segment) {
    if (!done.contains(segment.run) || written.contains(segment.run)) {
      return;
    }
    if (segment.seconds) {
      written.insert(segment.run);
    }
    writer.write(std::move(segment));
    if (on_segment) {
      on_segment();
    }
  });
  if (written.size() < done.size()) {
    throw std::runtime_error(this->path().string() + " has lost runs; --resume does them again");
  }
  writer.close();
}

std::size_t Checkpoint::write_partial_results(const std::filesystem::path& path) {
  auto found = header();
  if (!found) {
    throw ResultsError("cannot read " + this->path().string() + ": it holds no run yet");
  }
  Layout& layout = found->layout;
  RunSet done(layout);
  read([&](const Segment& segment) {
    if (segment.seconds) {
      done.insert(segment.run);
    }
  });
  for (std::size_t point = 0; point < layout.points.size(); ++point) {
    std::size_t& replications = layout.points[point].replications;
    replications = std::max(replications, done.replications(point));
  }
  layout.partial = true;
  write_results(path, layout, done);
  return done.size();
}

}  // namespace chromasim
