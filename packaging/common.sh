#!/usr/bin/env bash
# What the packaging scripts share. Source it from the root of the checkout.
# shellcheck disable=SC2034

version=$(sed -n '0,/^version = "\(.*\)"/s//\1/p' Cargo.toml)
# The number in the SONAME. It stays while c_tests/abi.txt only grows.
abi=0
built=$(realpath -m "${CARGO_TARGET_DIR:-target}/release")
# What the static library needs from the system.
system_libraries=(-lpthread -ldl -lm)
