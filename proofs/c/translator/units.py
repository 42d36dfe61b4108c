"""The C that is proved, in three units. assumed/ defines what each takes for granted."""

from proofs.c.translator.tree import Unit

_EVENTS = dict.fromkeys(
    ["qr_tell_count", "qr_tell_number", "qr_tell_poly", "qr_check_counts", "check", "number_value"],
    "")
_EVENT_TYPES = {"qr_bound_id": "bound_relation", "qr_value": "unit"}

RADIX_OPERATIONS = [
    "qr_word", "qr_power", "qr_shift", "qr_negate", "qr_abs", "qr_width", "qr_compare",
    "qr_truncate", "qr_integer_part", "qr_add", "qr_sub", "qr_mul", "qr_mul_quietly",
    "qr_bit_length", "qr_scale", "qr_two_to", "qr_drop_bits", "qr_initial_approximation"]

UNITS = {
    "Arithmetic": Unit(
        files=["core/arith/coeffs.c", "core/arith/digits.c", "core/arith/field.c",
               "core/arith/modular.c", "core/arith/transform.c", "core/arith/workspace.c",
               "core/classical_poly.c", "core/events.c", "core/long_division.c", "core/poly.c",
               "core/radix.c"],
        functions=["qr_excess", "qr_digits_compare", "qr_digits_sub", "qr_digits_addmul_1",
                   "qr_digits_schoolbook", "qr_long_divide", "qr_modulus_of", "qr_mod_convolve",
                   "qr_coeffs_add", "qr_coeffs_sub", "qr_coeffs_schoolbook",
                   "qr_classical_poly_divide", "qr_classical_series_divide", "qr_primes_needed"],
        requires="c.assumed.Events c.assumed.Product",
        context="Notation c_qr_coeffs_mul ws ring := "
                "(fast_product ws (qr_word_divisor_value ring)).",
        assumed={**_EVENTS, "qr_take": "changes", "qr_workspace_mark": "", "qr_release": "changes",
                 "poly_value": "", "qr_coeffs_mul": "changes"},
        opaque={**_EVENT_TYPES, "qr_workspace": "workspace", "qr_mark": "Z"},
        kept={"qr_context": ["checked", "observer", "ws", "base", "modulus", "stage", "step"],
              "qr_observer": ["on_step"]}),
    "Portable": Unit(
        files=["core/arith/field.c", "core/arith/lanes_portable.c"],
        functions=["twiddle", "load_words", "transpose", "split", "join", "multiply_leaf",
                   "recombine", "fill_row", "qr_constant_of", "qr_field_mul"]),
    "Iterations": Unit(
        files=["core/ahu.c", "core/events.c", "core/newton.c", "core/recover.c"],
        functions=["qr_newton_divide", "qr_ahu_reciprocal", "binary_inverse"],
        requires="c.assumed.Events c.assumed.RadixOperations",
        context="Context {B : base}.",
        assumed={**_EVENTS, **dict.fromkeys(RADIX_OPERATIONS, ""), "qr_workspace_mark": "",
                 "qr_release": ""},
        ignored=frozenset({"qr_keep"}),
        opaque={**_EVENT_TYPES, "qr_workspace": "unit", "qr_mark": "unit", "qr_radix": "Q"},
        kept={"qr_context": ["guard", "checked", "observer", "ws", "stage", "step"],
              "qr_observer": ["on_step"]}),
}
