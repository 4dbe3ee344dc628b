# shellcheck shell=bash
# Source this from the top of the checkout, on Debian 12. It defines:
#
#   install_packages PACKAGE...   installs those of Debian's packages that are missing
#   cross TARGET COMMAND ARG...   runs `cargo COMMAND ARG...` for another system, in target/cross/
#
# `cross` uses Debian's compiler, which comes with the source of the standard library and builds
# that for any target. So nothing is needed from rustup, and plain `cargo` is left as it is.

cross_dir="$PWD/target/cross"

install_packages() {
  if ! dpkg -s "$@" >/dev/null 2>&1; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends "$@"
  fi
}

cross() (
  set -euo pipefail
  target=$1 command=$2
  shift 2
  install_packages rustc-web cargo-web rust-web-src rust-web-clippy

  # rustup's programs have the same names, and come first on PATH.
  bin=/usr/bin
  export RUSTC="$bin/rustc" RUSTDOC="$bin/rustdoc"
  export RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="$cross_dir"
  library=std,panic_unwind

  case $target in
    wasm32-unknown-unknown)
      # This version of the linker matches the compiler's LLVM.
      install_packages lld-22
      export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
      library=std,panic_abort
      # A panic's message has nowhere to go in a page, so it is left out of the download.
      export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS='-Zunstable-options -Cpanic=immediate-abort'
      export CARGO_UNSTABLE_BUILD_STD_FEATURES=optimize_for_size
      ;;
    x86_64-pc-windows-gnu)
      install_packages gcc-mingw-w64-x86-64-win32
      # The target links two start-up objects that -Zbuild-std does not make.
      startup="$cross_dir/windows-startup"
      mkdir -p "$startup"
      for name in rsbegin rsend; do
        [[ -e $startup/$name.o ]] || "$RUSTC" --target "$target" --emit=obj -o "$startup/$name.o" \
          "$("$RUSTC" --print sysroot)/lib/rustlib/src/rust/library/rtstartup/$name.rs"
      done
      export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="-L $startup"
      export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
      ;;
  esac

  # The release profile leaves others' crates unoptimised, and here the standard library is one.
  optimised=()
  if [[ " $* " == *" --release "* ]]; then
    for name in std core alloc hashbrown compiler_builtins; do
      optimised+=(--config "profile.release.package.$name.opt-level=3")
    done
  fi
  PATH="$bin:$PATH" "$bin/cargo" "$command" --locked \
    -Zbuild-std="$library" --target "$target" "${optimised[@]}" "$@"
)
