package gfm.profileimport;

import gfm.profileimport.table.Column;
import gfm.profileimport.table.PrintedNumber;
import gfm.profileimport.table.PrintedUnit;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.Words;
import gfm.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the number n in a column of scales does to the raw value. Vendors use the same titles for
 * all four.
 */
public enum ScaleRule {
  MULTIPLY("raw × n"),
  DIVIDE("raw / n"),
  EXPONENT("raw × 10^n"),
  DECIMALS("raw / 10^n");

  static final Pattern DECIMALS_TITLE = Words.any("decimals?");

  private static final int LARGEST_EXPONENT = 9;
  private final String formula;

  ScaleRule(String formula) {
    this.formula = formula;
  }

  /** Empty if this rule cannot apply to the number. */
  Optional<BigDecimal> scale(BigDecimal n) {
    return switch (this) {
      case MULTIPLY -> Optional.of(n).filter(it -> it.signum() != 0);
      case DIVIDE -> MULTIPLY.scale(n).map(it -> BigDecimal.ONE.divide(it, MathContext.DECIMAL64));
      case EXPONENT ->
          isExponent(n)
              ? Optional.of(BigDecimal.ONE.scaleByPowerOfTen(n.intValue()))
              : Optional.empty();
      case DECIMALS -> EXPONENT.scale(n.negate());
    };
  }

  private static boolean isOne(BigDecimal n) {
    return n.compareTo(BigDecimal.ONE) == 0;
  }

  private static boolean isExponent(BigDecimal n) {
    return n.scale() <= 0 && Math.abs(n.doubleValue()) <= LARGEST_EXPONENT;
  }

  /** The rule of the column with this title, from the title and from the rows below it. */
  static Decision<ScaleRule> of(String title, List<Register> rows) {
    Words words = Words.of(title);
    List<BigDecimal> numbers =
        numbers(
            rows.stream()
                .filter(
                    row -> !PrintedUnit.printed(row).isEmpty() || PrintedUnit.of(row).isPresent()));
    // One count of a frequency or a voltage is less than its unit, which shows the direction.
    List<BigDecimal> fine =
        numbers(
            rows.stream()
                .filter(
                    row ->
                        PrintedUnit.of(row)
                            .filter(unit -> unit.symbol().matches("Hz|V") && isOne(unit.step()))
                            .isPresent()));
    boolean below = fine.stream().anyMatch(n -> n.signum() > 0 && n.doubleValue() < 1);
    boolean above = fine.stream().anyMatch(n -> n.doubleValue() > 1);
    if (words.has(Words.any("divi[sd]\\w+")) && !below) {
      return Decision.sure(DIVIDE);
    }
    if (words.has(Words.any("exponent"))) {
      return Decision.sure(EXPONENT);
    }
    ScaleRule rule;
    if (words.has(DECIMALS_TITLE)) {
      rule = DECIMALS;
    } else if (numbers.stream().allMatch(ScaleRule::isExponent)
        && numbers.stream().anyMatch(n -> !isOne(n))) {
      rule = numbers.stream().anyMatch(n -> n.signum() < 0) ? EXPONENT : DECIMALS;
    } else if (!above && (below || numbers.stream().allMatch(ScaleRule::isOne))) {
      return Decision.sure(MULTIPLY);
    } else {
      rule = (above && !below) || (!below && words.has(Words.any("gain|增益"))) ? DIVIDE : MULTIPLY;
    }
    return new Decision<>(
        rule,
        "With n in the column '"
            + Text.printable(title)
            + "', a value is taken as "
            + rule.formula
            + ". Confirm that with --scale "
            + Text.key(rule)
            + ", or give another rule.");
  }

  private static List<BigDecimal> numbers(Stream<Register> rows) {
    return rows.flatMap(row -> number(row.cell(Column.SCALE)).stream()).toList();
  }

  /** The n of a cell. Manuals write "×10" for either direction, so the sign says nothing. */
  static Optional<BigDecimal> number(String cell) {
    return PrintedNumber.parse(cell.replaceAll("^[xX×*] ?", ""));
  }
}
