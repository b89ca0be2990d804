# For the scripts of sim/animation/page. They share one scope, and each names what it takes and gives.
root: true
extends: eslint:recommended
env: {browser: true, es6: true}
parserOptions: {ecmaVersion: 2019}
rules:
  complexity: [error, 15]
  curly: error
  eqeqeq: error
  indent: [error, 2, {SwitchCase: 1}]
  max-len: [error, 100]
  no-shadow: error
  no-var: error
  prefer-const: error
  quotes: [error, double]
  semi: error
  no-restricted-properties:
    - error
    - {property: innerHTML, message: "Users' text must stay text."}
