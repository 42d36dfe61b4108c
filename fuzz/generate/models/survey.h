// Counts how often a model of a divider meets its rare events: on scheduled cases, and on uniform
// operands of the same lengths, signs and moduli.
#ifndef QUOREM_FUZZ_GENERATE_MODELS_SURVEY_H
#define QUOREM_FUZZ_GENERATE_MODELS_SURVEY_H

#include <criterion/criterion.h>

#include "oracle/case/case.h"
#include "support/alloc.h"

typedef unsigned __int128 wide;

#define EVENT_IF(condition, event) ((uint32_t)((condition) != 0) << (event))

typedef struct {
  const char *name;
  unsigned least; // of 10,000 scheduled cases
  bool common;    // whether uniform operands may reach it a tenth as often, or more
} qr_rare_event;

typedef struct {
  const char *family;
  qr_op op;
  size_t cases;
  size_t bits; // 0 for the schedule's own sizes, up to 4,096 bits; else all about this long
  uint32_t (*model)(const qr_case *c, const void *settings); // bit i is events[i]
  const void *settings;
  const qr_rare_event *events;
  size_t event_count;
} qr_rate_test;

#define QR_EVENTS(array) .events = (array), .event_count = QR_COUNT(array)

// Prints the rates, and fails the test if one is too low.
void qr_measure_rates(const qr_rate_test *survey);

#endif
