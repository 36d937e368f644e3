package gfm.profileimport;

import gfm.cycle.device.Point;
import gfm.modbus.map.DataType;
import gfm.modbus.map.TypeNames;
import gfm.profileimport.table.Column;
import gfm.profileimport.table.PrintedNumber;
import gfm.profileimport.table.PrintedUnit;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.ValueList;
import gfm.profileimport.table.Words;
import gfm.support.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the unit, the scale and the basis of a measurement or a reference. */
final class QuantityKeys {
  private static final Pattern FIXED_POINT = Pattern.compile("(?i)fix(\\d)");
  private static final Pattern FRACTION = Pattern.compile("(?:1 ?)?[/÷] ?(.+)");
  private static final Pattern POWER_OF_TEN =
      Pattern.compile("10 ?(?:\\^|\\*\\*|(?=-)) ?\\(?(-?\\d)\\)?");
  private static final Pattern NO_VALUE =
      Words.any("not available|unavailable|invalid|not implemented|no value|na ?n|n a");

  private QuantityKeys() {}

  static void describe(PointDraft draft, Register register, Conventions conventions) {
    Optional<PrintedUnit> unit = PrintedUnit.of(register);
    scale(draft, register, unit.map(PrintedUnit::step).orElse(BigDecimal.ONE), conventions);
    String printed = PrintedUnit.printed(register);
    if (unit.isEmpty()) {
      draft.lack(
          "unit",
          printed.isEmpty()
              ? "The row has no unit."
              : "The unit '" + Text.printable(printed) + "' is not known.");
      if (printed.matches("(?s).*\\d.*")) {
        draft.lack("scale", "The unit seems to include a scale.");
      }
    } else if (draft.point == Point.Q && unit.get().quantity() == PrintedUnit.Quantity.POWER) {
      draft.assume(
          "unit",
          unit.get().symbol().replace("W", "var"),
          "The table gives a reactive power in watts.");
    } else if (unit.get().quantity() == PrintedUnit.Quantity.RELATIVE) {
      draft.assume(
          "unit",
          unit.get().symbol(),
          "This is right only if the stand's rating is the device's own.");
    } else {
      draft.put("unit", unit.get().symbol());
    }
    if (draft.point.kind() == Point.Kind.RMS_VOLTS) {
      basis(draft, register);
    }
    offset(draft, register);
    if (!draft.point.isWritten()) {
      noValue(draft, register);
    }
  }

  private static void scale(
      PointDraft draft, Register register, BigDecimal step, Conventions conventions) {
    String cell = register.cell(Column.SCALE);
    boolean isFloat =
        draft.value("type").flatMap(TypeNames::find).filter(DataType::isFloat).isPresent();
    boolean unitHasStep = step.compareTo(BigDecimal.ONE) != 0;
    Optional<BigDecimal> fixedPoint =
        register.cells(Column.TYPE).stream()
            .map(FIXED_POINT::matcher)
            .filter(Matcher::matches)
            .map(match -> BigDecimal.ONE.movePointLeft(Integer.parseInt(match.group(1))))
            .findFirst();
    if (fixedPoint.isEmpty()
        && (cell.isEmpty() || conventions.hasDecimalsForDisplay(register, isFloat))) {
      if (unitHasStep) {
        draft.put("scale", plain(step));
      } else if (!isFloat) {
        draft.assume("scale", 1, "The row gives no scale.");
      }
      return;
    }
    Optional<BigDecimal> scale = fixedPoint.or(() -> inCell(draft, register, conventions));
    Optional<Register> factor =
        scale.isPresent() ? Optional.empty() : conventions.named(cell, register);
    if (factor.isPresent()) {
      draft.put("scale-factor", factor.get().address().text());
    } else if (scale.isEmpty()) {
      draft.lack(
          "scale",
          "The scale '"
              + Text.printable(cell)
              + "' is not a number that can be read in only one way.");
    } else if (!unitHasStep || scale.get().compareTo(step) == 0) {
      draft.put("scale", plain(scale.get()));
    } else if (scale.get().compareTo(BigDecimal.ONE) == 0) {
      draft.put("scale", plain(step));
    } else {
      draft.lack(
          "scale",
          "The unit gives a scale of "
              + plain(step)
              + ", and another column gives "
              + plain(scale.get())
              + ".");
    }
  }

  private static Optional<BigDecimal> inCell(
      PointDraft draft, Register register, Conventions conventions) {
    String cell = register.cell(Column.SCALE);
    Matcher fraction = FRACTION.matcher(cell);
    Matcher power = POWER_OF_TEN.matcher(cell);
    if (fraction.matches()) {
      return PrintedNumber.parse(fraction.group(1)).flatMap(ScaleRule.DIVIDE::scale);
    }
    if (power.matches()) {
      return ScaleRule.EXPONENT.scale(new BigDecimal(power.group(1)));
    }
    Optional<BigDecimal> number = ScaleRule.number(cell);
    if (number.isEmpty()) {
      return PrintedUnit.parse(cell)
          .filter(
              unit ->
                  PrintedUnit.of(register)
                      .filter(own -> own.symbol().equals(unit.symbol()))
                      .isPresent())
          .map(PrintedUnit::step);
    }
    Decision<ScaleRule> rule = conventions.scaleRule(register);
    draft.dependOn("scale", rule);
    return rule.value().scale(number.get());
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  private static void basis(PointDraft draft, Register register) {
    Words text =
        Words.of(
            String.join(
                " ", register.cells(Column.NAME, Column.DESCRIPTION, Column.UNIT, Column.NOTES)));
    boolean toLine = text.has(QuantityNames.LINE_TO_LINE);
    boolean toNeutral =
        text.without(Words.any("(?:3|three|to) phase voltage")).has(QuantityNames.LINE_TO_NEUTRAL);
    if (toLine != toNeutral) {
      draft.put("basis", toLine ? "line-to-line" : "line-to-neutral");
    } else {
      draft.assume(
          "basis",
          QuantityNames.isOnePhase(register) ? "line-to-neutral" : "line-to-line",
          "The table does not say whether this is line to line or line to neutral.");
    }
    if (text.has(Words.any("peak|amplitude|v ?pk|vpeak")) && !text.has(Words.any("rms"))) {
      draft.lack(
          "scale",
          "This seems to be a peak value, and the point is RMS. Divide the table's scale by 1.41421.");
    }
  }

  private static void offset(PointDraft draft, Register register) {
    String cell = register.cell(Column.OFFSET);
    boolean isAddress =
        register
            .alias()
            .filter(
                alias ->
                    register
                            .address()
                            .asModicon()
                            .map(at -> at.wireAddress())
                            .filter(wire -> Math.abs(wire - alias.number()) <= 1)
                            .isPresent()
                        || Math.abs(register.address().number() - alias.number()) <= 1)
            .isPresent();
    if (!cell.isEmpty()
        && !isAddress
        && PrintedNumber.parse(cell).filter(number -> number.signum() == 0).isEmpty()) {
      draft.lack(
          "offset",
          "The row has the offset '"
              + Text.printable(cell)
              + "'. A profile adds its offset after the scale; give 0 if this one is part of the address.");
    }
    if (draft.point.isWritten()
        && QuantityNames.name(register).has(Words.any("delta|deviation|offset|shift"))) {
      draft.assume("from-rated", true, "This seems to be a deviation from the rating.");
    }
  }

  private static void noValue(PointDraft draft, Register register) {
    String cell = register.cell(Column.NO_VALUE).replace(" ", "");
    List<Long> listed = ValueList.named(ValueList.values(register.notes()), NO_VALUE);
    if (cell.matches("0[xX]\\p{XDigit}{1,16}|-?\\d{1,19}")) {
      draft.put("no-value", cell);
    } else if (listed.size() == 1) {
      long raw = listed.get(0);
      draft.put("no-value", raw < 0x8000 ? String.valueOf(raw) : "0x%X".formatted(raw));
    }
  }
}
