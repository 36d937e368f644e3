package gfm.commissioning.report;

import gfm.control.Analysis;
import gfm.control.Complex;
import gfm.control.DesignException;
import gfm.control.LoopModel;
import gfm.control.OpenLoop;
import gfm.control.OperatingPoint;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.station.design.MeasuredModel;
import gfm.support.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * A model, its gains and their responses, as files for other tools. docs/formats.md has the
 * layouts.
 */
public record LoopExport(
    LoopModel loop, Parameters parameters, Analysis analysis, Optional<MeasuredModel> measured) {
  /** By the ending of a file's name. */
  public static final List<String> FORMATS = List.of("csv", "mat");

  private static final int VERSION = 1;

  /** The file's content, in one of the {@link #FORMATS}. */
  public byte[] as(String format) throws IOException {
    return format.equals("csv") ? csv().getBytes(StandardCharsets.UTF_8) : mat();
  }

  private String csv() {
    StringBuilder csv =
        new StringBuilder(
            "series,name,frequency_hz,time_s,real,imaginary,uncertainty,coherence\r\n");
    double none = Double.NaN;
    row(csv, "format", "version", none, none, VERSION, none, none, none);
    for (Parameter each : Parameter.ALL) {
      row(
          csv,
          "parameter",
          each.path(),
          none,
          none,
          parameters.get(each),
          none,
          uncertainty(each),
          none);
    }
    responses().forEach(response -> rows(csv, response));
    analysis
        .stability()
        .openLoop()
        .response()
        .forEach(
            at ->
                row(
                    csv,
                    "open loop",
                    "L",
                    at.hertz(),
                    none,
                    at.gain().re(),
                    at.gain().im(),
                    none,
                    none));
    analysis
        .stability()
        .poles()
        .forEach(pole -> row(csv, "pole", "s", none, none, pole.re(), pole.im(), none, none));
    double[] p = analysis.step().values();
    for (int k = 0; k < p.length; k++) {
      row(csv, "step", "p", none, k * analysis.step().intervalSeconds(), p[k], none, none, none);
    }
    return csv.toString();
  }

  private static void rows(StringBuilder csv, MeasuredModel.Response response) {
    double none = Double.NaN;
    String name = response.name();
    for (MeasuredModel.Point at : response.points()) {
      Complex gain = at.measured();
      row(csv, "measured", name, at.hertz(), none, gain.re(), gain.im(), none, at.coherence());
    }
    for (MeasuredModel.Point at : response.points()) {
      Complex gain = at.modelled();
      row(csv, "modelled", name, at.hertz(), none, gain.re(), gain.im(), none, none);
    }
  }

  private static void row(StringBuilder csv, String series, String name, double... cells) {
    csv.append(series).append(',').append(name);
    for (double cell : cells) {
      csv.append(',').append(Double.isFinite(cell) ? Text.number(cell, 12) : "");
    }
    csv.append("\r\n");
  }

  private byte[] mat() throws IOException {
    LoopModel.StateSpace space;
    try {
      space = loop.stateSpace(OperatingPoint.solve(loop.plant(), parameters.setpoints()));
    } catch (DesignException e) {
      throw new IOException(e.getMessage(), e);
    }
    Struct values = Mat5.newStruct();
    Struct uncertainties = Mat5.newStruct();
    for (Parameter each : Parameter.ALL) {
      String field = each.path().replace('.', '_');
      values.set(field, Mat5.newScalar(parameters.get(each)));
      uncertainties.set(field, Mat5.newScalar(uncertainty(each)));
    }
    List<OpenLoop.Point> open = analysis.stability().openLoop().response();
    double[] p = analysis.step().values();
    List<Double> gains = Parameter.K.stream().map(parameters::get).toList();
    try (MatFile file = Mat5.newMatFile()) {
      file.addArray("version", Mat5.newScalar(VERSION))
          .addArray("parameters", values)
          .addArray("uncertainties", uncertainties)
          .addArray("A", matrix(space.a()))
          .addArray("B", matrix(space.b()))
          .addArray("C", matrix(space.c()))
          .addArray("period_s", Mat5.newScalar(loop.sampling().periodSeconds()))
          .addArray("delay_s", Mat5.newScalar(loop.sampling().delaySeconds()))
          .addArray("K", matrix(List.of(gains.subList(0, 3), gains.subList(3, 6))))
          .addArray("poles", complexColumn(analysis.stability().poles()))
          .addArray("loop_hz", column(open.stream().mapToDouble(OpenLoop.Point::hertz)))
          .addArray("loop", complexColumn(open.stream().map(OpenLoop.Point::gain).toList()))
          .addArray(
              "step_s",
              column(
                  IntStream.range(0, p.length)
                      .mapToDouble(k -> k * analysis.step().intervalSeconds())))
          .addArray("step_p", column(Arrays.stream(p)));
      if (measured.isPresent()) {
        file.addArray(
                "frequency_hz",
                column(
                    responses().get(0).points().stream().mapToDouble(MeasuredModel.Point::hertz)))
            .addArray("measured", cube(MeasuredModel.Point::measured, true))
            .addArray("modelled", cube(MeasuredModel.Point::modelled, true))
            .addArray("coherence", cube(at -> new Complex(at.coherence(), 0), false));
      }
      ByteBuffer bytes =
          ByteBuffer.allocate((int) file.getUncompressedSerializedSize() + 4096)
              .order(ByteOrder.LITTLE_ENDIAN);
      try (Sink sink = Sinks.wrap(bytes)) {
        file.writeTo(sink);
        return Arrays.copyOf(bytes.array(), (int) sink.position());
      }
    }
  }

  private double uncertainty(Parameter parameter) {
    return measured.map(model -> model.uncertainties().get(parameter.path())).orElse(Double.NaN);
  }

  private List<MeasuredModel.Response> responses() {
    return measured.map(MeasuredModel::responses).orElse(List.of());
  }

  /**
   * Outputs by inputs by frequencies, as MATLAB's frd takes it. The responses come input by input.
   */
  private Matrix cube(Function<MeasuredModel.Point, Complex> value, boolean complex) {
    int[] size = {3, 2, responses().get(0).points().size()};
    Matrix cube = complex ? Mat5.newComplex(size) : Mat5.newMatrix(size);
    for (int r = 0; r < responses().size(); r++) {
      for (int k = 0; k < size[2]; k++) {
        Complex at = value.apply(responses().get(r).points().get(k));
        int[] index = {r % 3, r / 3, k};
        cube.setDouble(index, at.re());
        if (complex) {
          cube.setImaginaryDouble(index, at.im());
        }
      }
    }
    return cube;
  }

  private static Matrix matrix(List<List<Double>> rows) {
    Matrix matrix = Mat5.newMatrix(rows.size(), rows.get(0).size());
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        matrix.setDouble(row, column, rows.get(row).get(column));
      }
    }
    return matrix;
  }

  private static Matrix column(DoubleStream values) {
    return matrix(values.mapToObj(List::of).toList());
  }

  private static Matrix complexColumn(List<Complex> values) {
    Matrix column = Mat5.newComplex(values.size(), 1);
    for (int row = 0; row < values.size(); row++) {
      column.setDouble(row, values.get(row).re());
      column.setImaginaryDouble(row, values.get(row).im());
    }
    return column;
  }
}
