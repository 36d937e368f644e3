package gfm.control;

/** Δp = k_pδ Δδ + k_pV ΔV and Δq = k_qδ Δδ + k_qV ΔV. */
public record Sensitivities(double kpDelta, double kpV, double kqDelta, double kqV) {
  double determinant() {
    return kpDelta * kqV - kpV * kqDelta;
  }
}
