package gfm.profileimport.table;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column of a register table holds. A title gets the first role that fits it. */
public enum Column {
  /** The last address of a value, the number of registers, and other columns that would mislead. */
  UNUSED(
      "(?:addr|address|register) end|end (?:addr|address|register)|(?:slave|device|unit) (?:id|address)|(?:number|no|num) of \\w+|quantity|length|size|count|anzahl|service|path|default|initial|(?:hi|lo|high|low) byte"),
  TABLE("function|func|fc|funktionscode|table|area|(?:reg|register|object|modbus) ?type|功能码"),
  ACCESS(
      "access|r ?w|read ?write|read or write|writable|writeable|permissions?|attribute|zugriff|acces|acceso|读写"),
  SCALE(
      "scal\\w+|sf|gain|factor|faktor|multipl\\w+|divi[sd]\\w+|resolution|precision|accuracy|step|lsb|coefficient|ratio|decimals?|exponent|skalierung|auflosung|schrittweite|echelle|escala|增益|系数|精度"),
  TYPE("type|datatype|format|encoding|typ|datentyp|datenformat|tipo|类型"),
  UNIT("units?|uom|einheit|unite|unidad|单位"),
  NO_VALUE("na ?n|no value|invalid|not available"),
  BIT("^bits?(?: no| number| position| index)?$"),
  NAME("name|label|bezeichnung|nom|nombre|名称"),
  DESCRIPTION("description|desc|beschreibung|descripcion|描述"),
  NOTES(
      "notes?|remarks?|comments?|range|values?|scope|enum\\w*|bemerkung|kommentar|werte?|wertebereich|hinweis|备注|说明|范围"),
  ADDRESS(
      "address|addr|adr|adresse|registeradresse|direccion|registers?|reg|modicon|hex|dec|decimal|地址"),
  /** An address, if no other column gives one. Otherwise it may be added to the value. */
  OFFSET("offset"),
  /** A name, if no other column gives one. */
  SUBJECT("parameters?|signal|variable|point|item|tag|content|meaning|measurement|definition");

  private static final Pattern DECIMAL_ADDRESS =
      Words.any("(?:address|addr|register) decimal|decimal (?:address|addr|register)|^decimal$");
  private final Pattern titles;

  Column(String titles) {
    this.titles = Words.any(titles);
  }

  static Column of(String title) {
    Words words = Words.of(title);
    if (words.has(DECIMAL_ADDRESS)) {
      return ADDRESS;
    }
    if (words.text().endsWith("register parameter")) {
      return SUBJECT;
    }
    return words.count() > 8
        ? UNUSED
        : Stream.of(values()).filter(column -> words.has(column.titles)).findFirst().orElse(UNUSED);
  }
}
