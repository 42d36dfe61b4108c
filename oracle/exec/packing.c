#include "oracle/exec/packing.h"

#include <stdlib.h>
#include <string.h>

// Followed by the operands' words. Every member is a whole word, so that there is no padding.
typedef struct {
  uint64_t probe, op, modulus, terms, algorithm, base, guard;
  int64_t lengths[2]; // negative for a negative integer
} case_head;

void qr_pack_case(qr_buffer *out, const qr_case *c, bool probe) {
  const qr_op_info *info = qr_ops[c->op];
  const qr_settings *settings = &c->settings;
  case_head head = {probe,          c->op,           c->modulus, c->terms, settings->algorithm,
                    settings->base, settings->guard, {0, 0}};
  for (size_t i = 0; i < info->operands; i++) {
    head.lengths[i] = info->polynomial ? c->operand[i].poly->length
                                       : mpz_sgn(c->operand[i].integer) *
                                             (int64_t)mpz_size(c->operand[i].integer);
  }
  qr_append_bytes(out, &head, sizeof head);
  for (size_t i = 0; i < info->operands; i++) {
    const mp_limb_t *words =
        info->polynomial ? c->operand[i].poly->coeffs : mpz_limbs_read(c->operand[i].integer);
    if (head.lengths[i] != 0)
      qr_append_bytes(out, words, (size_t)labs(head.lengths[i]) * sizeof *words);
  }
}

static bool read_words(FILE *in, mp_limb_t *words, int64_t count) {
  return fread(words, sizeof *words, (size_t)count, in) == (size_t)count;
}

bool qr_unpack_case(FILE *in, qr_case *c, bool *probe) {
  case_head head;
  if (fread(&head, sizeof head, 1, in) != 1)
    return false;
  *probe = head.probe;
  c->op = (qr_op)head.op;
  c->terms = head.terms;
  c->settings = (qr_settings){(qr_algorithm)head.algorithm, head.base, (unsigned)head.guard, NULL};
  bool polynomial = qr_ops[c->op]->polynomial;
  if (polynomial)
    qr_case_set_modulus(c, head.modulus);
  for (size_t i = 0; i < 2; i++) {
    int64_t length = labs(head.lengths[i]);
    if (length == 0) {
      mpz_set_ui(c->operand[i].integer, 0);
    } else if (polynomial) {
      nmod_poly_fit_length(c->operand[i].poly, length);
      if (!read_words(in, c->operand[i].poly->coeffs, length))
        return false;
      c->operand[i].poly->length = length;
    } else {
      if (!read_words(in, mpz_limbs_write(c->operand[i].integer, length), length))
        return false;
      mpz_limbs_finish(c->operand[i].integer, head.lengths[i]);
    }
  }
  return true;
}

static bool has_texts(int outcome) { return outcome >= QR_UNAVAILABLE; }

void qr_pack_verdict(qr_buffer *out, const qr_verdict *verdict) {
  qr_append_bytes(out, &(char){(char)verdict->outcome}, 1);
  if (has_texts((int)verdict->outcome))
    qr_append_bytes(out, verdict, sizeof *verdict);
}

size_t qr_packed_verdict_size(char first) {
  return 1 + (has_texts(first) ? sizeof(qr_verdict) : 0);
}

bool qr_unpack_verdict(qr_verdict *verdict, const char *bytes) {
  if (!has_texts(bytes[0])) {
    verdict->outcome = (qr_outcome)bytes[0];
    return bytes[0] == QR_AGREED || bytes[0] == QR_SKIPPED;
  }
  memcpy(verdict, bytes + 1, sizeof *verdict);
  verdict->culprit[sizeof verdict->culprit - 1] = '\0';
  verdict->symptom[sizeof verdict->symptom - 1] = '\0';
  verdict->detail[sizeof verdict->detail - 1] = '\0';
  return (int)verdict->outcome == bytes[0] && verdict->outcome <= QR_SANITIZER_REPORT;
}
