# Nextflow from Maven Central, which has its releases up to 25.04.
command -v java > /dev/null || require_packages default-jre-headless
command -v mvn > /dev/null || require_packages maven
# A traced task needs ps.
require_packages procps

install_nextflow() {
  mvn --quiet --batch-mode --strict-checksums --file "$scripts/engines/nextflow/pom.xml" \
    dependency:copy-dependencies -DincludeScope=runtime -DoutputDirectory="$PWD/lib"
  install -D "$scripts/engines/nextflow/launcher.sh" bin/nextflow
}
install_once nextflow "$scripts"/engines/nextflow/{pom.xml,launcher.sh} -- install_nextflow
