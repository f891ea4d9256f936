#!/usr/bin/env bash
# Has GDAL write the small invented files that the reader tests use, so that they come from a program other than ours.
set -euo pipefail
out=$(cd "$(dirname "$0")/.." && pwd)/tests/RouteScreen.IO.Tests/Fixtures
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
rm -f "$out"/*
cd "$work"

# A 200 m square with a 100 m hole (3 ha), and two 100 m squares (2 ha) with no head count.
cat > towns.csv <<'CSV'
name,population,wkt
Môn,1250,"POLYGON ((401000 300500,401200 300500,401200 300700,401000 300700,401000 300500),(401050 300550,401050 300650,401150 300650,401150 300550,401050 300550))"
Elm,,"MULTIPOLYGON (((403000 300500,403100 300500,403100 300600,403000 300600,403000 300500)),((403300 300500,403400 300500,403400 300600,403300 300600,403300 300500)))"
CSV
towns=(towns.csv -oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO -nlt MULTIPOLYGON)
ogr2ogr "$out/towns.shp" "${towns[@]}" -a_srs EPSG:27700
ogr2ogr "$out/towns.shp.zip" "${towns[@]}" -s_srs EPSG:27700 -t_srs EPSG:32630 -lco ENCODING=UTF-8 -dim XYZ
ogr2ogr "$out/towns.gpkg" "${towns[@]}" -s_srs EPSG:27700 -t_srs EPSG:3857 -dim XYZM -lco SPATIAL_INDEX=NO
ogr2ogr "$out/towns.geojson" "${towns[@]}" -s_srs EPSG:27700 -t_srs EPSG:3035 -lco COORDINATE_PRECISION=3
ogr2ogr "$out/towns.kmz" "${towns[@]}" -s_srs EPSG:27700 -t_srs EPSG:4326 -f LIBKML
ogr2ogr "$out/towns.kml" "${towns[@]}" -s_srs EPSG:27700 -t_srs EPSG:4326 -f KML
ogr2ogr "$out/towns.xlsx" towns.csv -oo AUTODETECT_TYPE=YES

# 20 columns by 18 rows of 100 m: more than one tile each way. A cell holds 300 times its row plus its column, counted from 0.
{
  printf 'ncols 20\nnrows 18\nxllcorner 400000\nyllcorner 300000\ncellsize 100\nNODATA_value 305\n'
  for row in $(seq 0 17); do seq -s ' ' $((300 * row)) $((300 * row + 19)); done
} > "$out/grid.asc"
tiff() { gdal_translate -q -a_srs EPSG:27700 "${@:2}" "$out/grid.asc" "$out/grid-$1.tif"; }
tiles=(-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16)
tiff lzw -ot Float32 -co COMPRESS=LZW -co BLOCKYSIZE=5
tiff deflate -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 "${tiles[@]}" -co BIGTIFF=YES
tiff big-endian -ot Int16 -co ENDIANNESS=BIG -mo AREA_OR_POINT=Point
tiff zstd -ot Float64 -co COMPRESS=ZSTD -co BLOCKYSIZE=5
tiff zstd-integer -ot UInt16 -co COMPRESS=ZSTD -co PREDICTOR=2 "${tiles[@]}"
tiff zstd-float -ot Float32 -co COMPRESS=ZSTD -co PREDICTOR=3 "${tiles[@]}"
tiff scaled -ot Int16 -co COMPRESS=DEFLATE -a_scale 0.1 -a_offset 20
tiff bands -ot Int16 -co COMPRESS=DEFLATE -b 1 -b 1 -scale_1 0 9999 0 1 -scale_2 0 9999 0 9999
tiff lerc -ot Float32 -co COMPRESS=LERC
rm -f "$out"/*.aux.xml
