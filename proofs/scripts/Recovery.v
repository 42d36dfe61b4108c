(* An inverse good to as many digits as the quotient has gives that quotient within 1. *)
From Quorem Require Export models.Recovery scripts.Runs.

Section Estimate.
  Variables (B a b t : Z) (mu : Q).
  Hypotheses (base : (2 <= B)%Z) (dividend : (0 <= a)%Z) (divisor : (0 < b)%Z).
  Hypothesis enough_digits : (digits B a - digits B b + 1 <= t)%Z.
  Hypothesis accurate : abs (1 - mu * normalized B b) <= B ^ (- t).
  Let gamma := mu * B ^ (- digits B b).
  Let q := estimate a gamma.

  Lemma product_close : a - b < a * gamma * b < a + b.
  Proof.
    destruct (digits_above B base a dividend) as [Count Above]. in_Q Above.
    rewrite Zpower_Qpower in Above by easy. pose proof (digits_Q B base b divisor).
    pose proof (power_le B base (digits B a - t) (digits B b - 1) ltac:(lia)) as Order.
    rewrite (power_split B base _ (digits B a) (- t)) in Order by lia.
    apply (Qmult_lt_compat_r _ _ _ (power_pos B base (- t))) in Above.
    assert (Error : - B ^ (- t) <= 1 - gamma * b <= B ^ (- t)).
    { apply abs_le in accurate. unfold normalized in accurate. unfold gamma. lra. }
    assert (Small : a * B ^ (- t) < b) by lra. pose proof dividend as Ha. in_Q Ha.
    clearbody gamma. clear - Error Small Ha. nra.
  Qed.

  Lemma estimate_range : (- b < a - q * b < 2 * b)%Z.
  Proof.
    pose proof product_close as Close. pose proof (floor_spec (a * gamma)) as Floor.
    fold (estimate a gamma) q in Floor. pose proof divisor as Hb. in_Q Hb.
    split; to_Q; rewrite ?inject_Z_opp; clearbody q; generalize dependent (a * gamma); clear - Hb;
    intros; nra.
  Qed.

  Lemma estimate_not_above : (q * b - a <= b)%Z.
  Proof. pose proof estimate_range. lia. Qed.

  Lemma estimate_within_one : (a / b - 1 <= q <= a / b + 1)%Z.
  Proof.
    pose proof estimate_range. enough (q - 1 <= a / b < q + 2)%Z by lia.
    split; [apply Z.div_le_lower_bound|apply Z.div_lt_upper_bound]; lia.
  Qed.

  Lemma recover_correct : returns (recover a b gamma) (a / b, a mod b)%Z.
  Proof.
    pose proof estimate_range. unfold recover. fold q. walk; [in_Z; lia..|].
    destruct (Z.ltb_spec (a - q * b) 0); [|destruct (Z.leb_spec b (a - q * b))];
    apply quotient_and_remainder; lia.
  Qed.
End Estimate.

Definition inverts (inverse : binary_inverter) : Prop := forall b t, (0 < b)%Z -> (1 <= t)%Z ->
  ensures (inverse b t) (fun x => abs (1 - x * normalized 2 b) <= 2 ^ (- t)).

Lemma binary_division_correct inverse :
  inverts inverse -> divides_correctly (divide_by_binary_inverse inverse).
Proof.
  intros Inverts a b Ha Hb. unfold divide_by_binary_inverse. walk. call Inverts; [lia..|].
  intros x Hx. eapply (recover_correct 2); [easy..| |exact Hx]. lia.
Qed.
