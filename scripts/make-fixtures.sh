#!/usr/bin/env bash
# Has GDAL and osmium write the small invented files that the reader tests use, so that they come from a program other than ours.
set -euo pipefail
out=$(cd "$(dirname "$0")/.." && pwd)/tests/RouteScreen.IO.Tests/Fixtures
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
find "$out" -type f ! -name '.*' ! -name '*.parquet' -delete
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
tiff double-differences -ot Float64 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG
tiff int64 -ot Int64 -co COMPRESS=DEFLATE -co PREDICTOR=2
tiff masked -ot Int16 -co COMPRESS=DEFLATE -mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES
tiff mask-beside -ot Int16 -co COMPRESS=DEFLATE -mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK NO
tiff alpha -ot UInt16 -co COMPRESS=DEFLATE -b 1 -b mask -a_nodata none -co ALPHA=YES
tiff vast -ot Int16 -co COMPRESS=DEFLATE -srcwin -9000 -9000 17000 17000 -co TILED=YES -co BLOCKXSIZE=1024 -co BLOCKYSIZE=1024 -co SPARSE_OK=YES

# The same cells in systems that are spelt out in keys, or have no EPSG code.
own() { tiff "$1" -ot Int16 -co COMPRESS=DEFLATE -a_srs "$2" "${@:3}"; }
own own-mercator '+proj=tmerc +lat_0=50 +lon_0=-2 +k=1 +x_0=401000 +y_0=0 +datum=WGS84'
own own-cone '+proj=lcc +lat_0=52 +lon_0=-2 +lat_1=50 +lat_2=55 +x_0=122000 +y_0=24000 +datum=WGS84 +units=us-ft'
own own-albers '+proj=aea +lat_0=50 +lon_0=-2 +lat_1=50 +lat_2=55 +x_0=401000 +y_0=0 +datum=WGS84'
own mollweide ESRI:54009 -a_ullr -146000 6140000 -144000 6138200
own feet EPSG:27700+6360
rm -f "$out"/*.aux.xml
tiff world-file -ot Int16 -co COMPRESS=DEFLATE -co PROFILE=BASELINE -co TFW=YES
sed -i /GeoTransform/d "$out/grid-world-file.tif.aux.xml"

# A route of 2 km, a quarter circle of 1 km radius and 2 km more, and a round outline of 100 m radius.
cat > curves.csv <<'CSV'
name,wkt
Bend,"COMPOUNDCURVE ((400000 300000,402000 300000),CIRCULARSTRING (402000 300000,402600 300200,403000 301000),(403000 301000,403000 303000))"
Ring,"CURVEPOLYGON (CIRCULARSTRING (401000 300500,401200 300500,401000 300500))"
CSV
ogr2ogr "$out/curves.gpkg" curves.csv -oo KEEP_GEOM_COLUMNS=NO -a_srs EPSG:27700 -lco SPATIAL_INDEX=NO

# A building 30 m by 20 m as a solid: a roof, and parts of a wall and a floor.
cat > solid.csv <<'CSV'
people,wkt
40,"TIN Z (((401000 300500 9,401030 300500 9,401030 300520 9,401000 300500 9)),((401000 300500 9,401030 300520 9,401000 300520 9,401000 300500 9)),((401000 300500 0,401030 300500 0,401030 300500 9,401000 300500 0)),((401000 300500 0,401030 300500 0,401030 300520 0,401000 300500 0)))"
CSV
ogr2ogr "$out/solid.shp" solid.csv -oo KEEP_GEOM_COLUMNS=NO -lco SHPT=MULTIPATCH

# A house, a school and a road, in each way that osmium writes them.
cat > hamlet.opl <<'OPL'
n1 x-1.99 y52.6
n2 x-1.9898 y52.6
n3 x-1.9898 y52.6001
n4 x-1.99 y52.6001
n5 Tamenity=school,name=Elm x-1.98 y52.602
n6 x-1.97 y52.59
n7 x-1.97 y52.61
w1 Tbuilding=house Nn1,n2,n3,n4,n1
w2 Thighway=motorway,ref=M99 Nn6,n7
OPL
osmium cat hamlet.opl -o "$out/hamlet.osm" -f osm,add_metadata=false
osmium cat hamlet.opl -o "$out/hamlet.osm.pbf"
osmium cat hamlet.opl -o "$out/hamlet-plain-nodes.osm.pbf" -f pbf,pbf_dense_nodes=false,pbf_compression=none
osmium cat hamlet.opl -o "$out/hamlet-lz4.osm.pbf" -f pbf,pbf_compression=lz4
osmium add-locations-to-ways hamlet.opl -o "$out/hamlet-located.osm.pbf"
osmium cat hamlet.opl -t way -o "$out/hamlet-no-nodes.osm.pbf"
