#!/bin/sh
# Runs Maven. An installed mvn (3.8 or later) comes first, since it knows the company's mirror.
# Otherwise Maven is downloaded once from Apache's release archive and checked against its SHA-512.
set -eu

version=3.9.9
archive="apache-maven-$version-bin.tar.gz"
url="${MVNW_ARCHIVE_URL:-https://archive.apache.org/dist/maven/maven-3/$version/binaries}/$archive"
sha512=a555254d6b53d267965a3404ecb14e53c3827c09c3b94b5678835887ab404556bfaf78dcfe03ba76fa2508649dca8531c74bca4d5846513522404d48e8c4ac8b
cache="${MAVEN_USER_HOME:-$HOME/.m2}/wrapper"
home="$cache/apache-maven-$version"

fail() {
  echo "mvnw: $1" >&2
  exit 1
}

if command -v mvn >/dev/null 2>&1 &&
  mvn --batch-mode --version 2>/dev/null | grep -Eq 'Apache Maven (3\.([89]|[1-9][0-9])|[4-9])'; then
  exec mvn "$@"
fi

if [ ! -x "$home/bin/mvn" ]; then
  mkdir -p "$cache"
  scratch=$(mktemp -d "$cache/download.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  echo "mvnw: no Maven 3.8 or later on the PATH; downloading $url" >&2
  if command -v curl >/dev/null 2>&1; then
    curl -fsSL -o "$scratch/$archive" "$url"
  else
    wget -q -O "$scratch/$archive" "$url"
  fi || fail "the download failed. Install Maven 3.8 or later, or set MVNW_ARCHIVE_URL to a folder that serves $archive."
  if command -v sha512sum >/dev/null 2>&1; then
    actual=$(sha512sum "$scratch/$archive")
  else
    actual=$(shasum -a 512 "$scratch/$archive")
  fi
  [ "${actual%% *}" = "$sha512" ] || fail "$archive does not have the expected SHA-512."
  tar -xzf "$scratch/$archive" -C "$scratch"
  mv "$scratch/apache-maven-$version" "$home"
  rm -rf "$scratch"
fi
exec "$home/bin/mvn" "$@"
