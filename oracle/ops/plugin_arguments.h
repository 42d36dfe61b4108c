// The arguments of a plug-in's function, from which a descriptor picks those of its signature.
#ifndef QUOREM_ORACLE_OPS_PLUGIN_ARGUMENTS_H
#define QUOREM_ORACLE_OPS_PLUGIN_ARGUMENTS_H

#define QUOREM_PLUGIN_HOST
#include "oracle/ops/op.h"
#include "oracle/subjects/plugin/quorem_plugin.h"

// The members begin alike, so `integer` reaches the words, length and capacity of any.
typedef union {
  quorem_int integer;
  quorem_poly poly;
} qr_plugin_value;

struct qr_plugin_arguments {
  const qr_case *c;
  qr_plugin_value *a, *b, *q, *r;
  const quorem_int *n; // NULL unless the function is one of the header's `_large`
};

// The function, with the type that the header gives to `model`.
#define QR_CALL_AS(model, function) ((__typeof__(model) *)(function))

#endif
