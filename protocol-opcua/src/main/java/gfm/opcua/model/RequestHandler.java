package gfm.opcua.model;

import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/** Carries out clients' writes and method calls, and journals the reason for every refusal. */
public final class RequestHandler {
  private final Audit audit;

  public RequestHandler(Audit audit) {
    this.audit = audit;
  }

  public StatusCode write(Actor actor, ModelVariable tag, WriteValue write) {
    ModelVariable.Writer writer = tag.writer();
    if (writer == null) {
      return refuse(actor, tag.path(), StatusCodes.Bad_NotWritable, "The variable is read-only.");
    }
    if (!actor.role().includes(writer.role())) {
      return deny(actor, tag.path(), writer.role());
    }
    if (!Objects.requireNonNullElse(write.getIndexRange(), "").isEmpty()) {
      return refuse(
          actor,
          tag.path(),
          StatusCodes.Bad_WriteNotSupported,
          "Write the whole value, without an index range.");
    }
    if (!write.getValue().statusCode().isGood()) {
      return refuse(
          actor,
          tag.path(),
          StatusCodes.Bad_WriteNotSupported,
          "The status code sent with the value is not Good.");
    }
    Object value;
    try {
      value = tag.type().require(write.getValue().value().value());
    } catch (Refusal refusal) {
      return refuse(actor, tag.path(), StatusCodes.Bad_TypeMismatch, refusal.reason());
    }
    try {
      writer.setter().set(actor, value);
      return StatusCode.GOOD;
    } catch (Refusal refusal) {
      return DataValues.statusOf(refusal);
    }
  }

  public CallMethodResult call(Actor actor, ModelMethod operation, CallMethodRequest call) {
    Variant[] given = Objects.requireNonNullElse(call.getInputArguments(), new Variant[0]);
    List<ModelMethod.Field> inputs = operation.inputs();
    if (!actor.role().includes(operation.role())) {
      return result(deny(actor, operation.path(), operation.role()), List.of());
    }
    if (given.length != inputs.size()) {
      long code =
          given.length < inputs.size()
              ? StatusCodes.Bad_ArgumentsMissing
              : StatusCodes.Bad_TooManyArguments;
      return result(
          refuse(
              actor,
              operation.path(),
              code,
              "The method takes " + inputs.size() + " arguments, not " + given.length + "."),
          List.of());
    }
    List<Object> arguments = new ArrayList<>();
    for (int i = 0; i < given.length; i++) {
      try {
        arguments.add(inputs.get(i).type().require(given[i].value()));
      } catch (Refusal refusal) {
        return result(
            refuse(
                actor,
                operation.path(),
                StatusCodes.Bad_InvalidArgument,
                inputs.get(i).name() + ": " + refusal.reason()),
            List.of());
      }
    }
    try {
      return result(StatusCode.GOOD, operation.body().call(actor, arguments));
    } catch (Refusal refusal) {
      return result(DataValues.statusOf(refusal), List.of());
    }
  }

  public StatusCode deny(Actor actor, String subject, Role needed) {
    return refuse(
        actor,
        subject,
        StatusCodes.Bad_UserAccessDenied,
        "This needs the " + Text.key(needed) + " role.");
  }

  public StatusCode refuse(Actor actor, String subject, long code, String reason) {
    audit.noteRefusal(actor, subject, "", reason);
    return new StatusCode(code);
  }

  public static CallMethodResult result(StatusCode status, List<Object> outputs) {
    return new CallMethodResult(
        status,
        new StatusCode[0],
        new DiagnosticInfo[0],
        outputs.stream().map(Variant::new).toArray(Variant[]::new));
  }
}
