#!/usr/bin/env bash
# Starts Nextflow from the jars in ../lib. Its own launcher would download them.
set -euo pipefail
home=$(dirname "$(dirname "$(readlink -f "$0")")")
export NXF_HOME=${NXF_HOME:-$home/state} NXF_OFFLINE=true NXF_DISABLE_CHECK_LATEST=true NXF_PLUGINS_DEFAULT=false

# Nextflow serialises these packages' classes by reflection.
opened=(
  java.{io,lang,net,nio,nio.file.spi,util,util.regex} java.util.concurrent.{atomic,locks}
  jdk.internal.{misc,vm} sun.nio.{ch,fs} sun.net.www.protocol.{file,ftp,http,https}
)
options=(-Dfile.encoding=UTF-8 -Djava.awt.headless=true -XX:TieredStopAtLevel=1 -XX:+UseSerialGC)
for package in "${opened[@]}"; do options+=("--add-opens=java.base/$package=ALL-UNNAMED"); done
exec java "${options[@]}" -cp "$home/lib/*" nextflow.cli.Launcher "$@"
