#!/usr/bin/env bash
# Run once, when Gradescope builds the image. grader itself is in this zip; only the libraries
# that it uses are fetched.
set -euo pipefail
cd "$(dirname "$0")"

find_python() {
  for name in python3 python3.14 python3.13 python3.12 python3.11; do
    "$name" -c 'import sys; assert sys.version_info >= (3, 11); print(sys.executable)' \
      2>/dev/null && return
  done
  return 1
}

install_packages() {
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y "$@"
}

# The default image, Ubuntu 22.04, starts with Python 3.10.
if ! python=$(find_python); then
  install_packages python3.11 python3.11-venv
  python=$(find_python)
fi

if ! "$python" -m pip install --quiet --no-index -r pinned.txt >/dev/null 2>&1; then
  if ! "$python" -m venv --clear venv; then
    install_packages "$("$python" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')"
    "$python" -m venv --clear venv
  fi
  python="$PWD/venv/bin/python"
  # The instructor's own versions, if this Python can have them.
  "$python" -m pip install -r pinned.txt || "$python" -m pip install -r requirements.txt
fi

printf '%s\n' "$python" > python-path
PYTHONPATH="$PWD" "$python" -m compileall -q grader
PYTHONPATH="$PWD" "$python" -c 'import grader.files.exports.autograder'
