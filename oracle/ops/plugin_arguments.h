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
  const qr_case *c;                                                   // for its parameters
  qr_plugin_value *operand[QR_MAX_OPERANDS], *result[QR_MAX_RESULTS]; // in the order of their text
};

// The function, with the type that the header gives to `model`.
#define QR_CALL_AS(model, function) ((__typeof__(model) *)(function))

#endif
