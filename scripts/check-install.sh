#!/usr/bin/env bash
# Installs the committed project outside the checkout, from a tarball and from a git URL, and runs
# the main job and a query with each. It takes minutes where SQLite has to be compiled.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT

git clone -q "$root" "$work/clone"
(cd "$work/clone" && npm ci --ignore-scripts && npm pack --silent --pack-destination "$work")
npm install --global --prefix "$work/global" "$work"/hyperfolk-*.tgz

mkdir "$work/project"
cd "$work/project"
echo '{ "private": true }' > package.json
npm install "git+file://$root"

for command in "$work/global/bin/hyperfolk" node_modules/.bin/hyperfolk; do
  "$command" run --demo > /dev/null
  grep -q "<svg" demo-report/report.html
  "$command" query demo-report/store.db --embedded multiple-taggers > /dev/null
  rm -r demo-report
  echo "ok: $command"
done
