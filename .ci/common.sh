# Sourced by the scripts beside it.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD

# One target directory for every trial, so that they share the dependencies that are built already.
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
export CARGO_TARGET_DIR CARGO_INCREMENTAL=0

# Enters an empty folder of this name in the target directory.
enter_scratch() {
  local dir=$CARGO_TARGET_DIR/ci/$1
  rm -rf "$dir"
  mkdir -p "$dir"
  cd "$dir"
}

# Enters a copy of a commit. Its crates get a version of their own, since cargo would otherwise take
# what it built of today's crates for them, and the reverse.
enter_commit() {
  enter_scratch commit
  git -C "$root" archive "$1" | tar -xm
  sed -i -E "s/^(version = \"[^\"]+)/\1+$1/" Cargo.toml
}
