version: "2"
linters:
  default: standard
run:
  timeout: 10m
