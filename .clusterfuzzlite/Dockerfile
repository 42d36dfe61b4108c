FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends dpkg-dev libflint-dev libgmp-dev libmpfr-dev libjansson-dev zip
COPY . $SRC/quorem
WORKDIR $SRC/quorem
ENV FLINT_SOURCE=$SRC/flint
RUN mv "$(tools/flint/fetch.sh)" "$FLINT_SOURCE"
COPY .clusterfuzzlite/build.sh $SRC/
