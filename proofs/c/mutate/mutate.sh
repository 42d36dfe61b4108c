#!/bin/sh
exec python3 -B -m proofs.c.mutate.mutate "$@"
