package gfm.console.route;

import gfm.console.ApiCall;
import gfm.console.Route;
import gfm.console.http.Response;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.export.ComtradeExport;
import gfm.recorder.export.CsvExport;
import gfm.recorder.export.MatExport;
import gfm.station.audit.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The kind of file that a call asks for, and the response that holds it. */
record ExportRequest(String format, boolean units) {
  /** Declares the arguments that {@link #of} reads. */
  static Route declaredOn(Route route) {
    return route
        .takes("format", "string", "`csv`, `mat` for MATLAB, or `comtrade` for a ZIP file")
        .takes("units", "boolean", "Optional. In CSV, puts each column's unit after its name");
  }

  static ExportRequest of(ApiCall call) throws Refusal {
    if (!List.of("csv", "mat", "comtrade").contains(call.query("format"))) {
      throw call.invalid("format must be csv, mat or comtrade.");
    }
    String units = call.query("units").toLowerCase(Locale.ROOT);
    if (!List.of("", "true", "false").contains(units)) {
      throw call.invalid("units must be true or false.");
    }
    return new ExportRequest(call.query("format"), units.equals("true"));
  }

  /** The cycles between two times, as a download with this name. */
  Response respond(RecordingFiles files, long from, long to, String name) throws IOException {
    Response response =
        switch (format) {
          case "csv" ->
              Response.spooled(
                  "text/csv; charset=utf-8", out -> CsvExport.write(files, from, to, units, out));
          case "mat" ->
              Response.spooled(
                  "application/x-matlab-data", out -> MatExport.write(files, from, to, out));
          default -> Response.spooled("application/zip", out -> zip(files, from, to, name, out));
        };
    String ending = format.equals("comtrade") ? "zip" : format;
    return response.with(
        "Content-Disposition", "attachment; filename=\"" + name + "." + ending + "\"");
  }

  private static void zip(RecordingFiles files, long from, long to, String name, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      var configuration = new ByteArrayOutputStream();
      zip.putNextEntry(new ZipEntry(name + ".dat"));
      ComtradeExport.write(files, from, to, configuration, zip);
      zip.putNextEntry(new ZipEntry(name + ".cfg"));
      configuration.writeTo(zip);
    }
  }
}
