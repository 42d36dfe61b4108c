FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends libflint-dev libgmp-dev libmpfr-dev zip
COPY . $SRC/quorem
WORKDIR $SRC/quorem
COPY .clusterfuzzlite/build.sh $SRC/
