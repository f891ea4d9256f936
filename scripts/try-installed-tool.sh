#!/usr/bin/env bash
# Packs the tool, installs it away from the source, and uses it as a newcomer would. Needs ogrinfo, xvfb-run and xwininfo.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "The installed tool failed the check at line $LINENO of $0." >&2' ERR

dotnet pack "$root/src/RouteScreen.Cli" -o "$work/packages" -v quiet
megabytes=$(du -cm "$work"/packages/*.nupkg | tail -n 1 | cut -f 1)
echo "The package is $megabytes MB."
[ "$megabytes" -le 50 ]

cd "$work"
dotnet tool install RouteScreen.Cli --tool-path tool --source packages
tool/routescreen init first-study
tool/routescreen screen first-study/study.toml --out results | tee summary.txt
grep -q "Southern passes the screening" summary.txt
grep -q "<svg" results/report.html
for map in layers.gpkg routes.geojson layers.kmz shapefiles; do
  ogrinfo -al -so "results/$map" >layers.txt
  grep -q "Feature Count: 3" layers.txt
done

# With no display the viewer says so; with one, its window appears. xwininfo can print its title only in a UTF-8 locale.
status=0
env -u DISPLAY -u WAYLAND_DISPLAY tool/routescreen view first-study/study.toml 2>error.txt || status=$?
[ "$status" = 2 ]
grep -q -- --out error.txt
xvfb-run -a bash -c '
  tool/routescreen view first-study/study.toml &
  trap "kill $!" EXIT
  for _ in $(seq 60); do
    LC_ALL=C.UTF-8 xwininfo -root -tree | grep "Aldwick Wolds" && exit 0
    sleep 1
  done
  exit 1'
echo "The installed tool works."
