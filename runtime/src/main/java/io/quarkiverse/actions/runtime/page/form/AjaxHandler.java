package io.quarkiverse.actions.runtime.page.form;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.run.dryrun.FormPreparer;
import io.smallrye.mutiny.Uni;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Answers the requests of a form's script with JSON. */
@Singleton
public final class AjaxHandler {

    private final FormPreparer forms;
    private final Gateway gateway;

    AjaxHandler(FormPreparer forms, Gateway gateway) {
        this.forms = forms;
        this.gateway = gateway;
    }

    /**
     * Searches the options of a picker, or validates the form by a dry run after the user has left a field. {@code
     * input} is the posted form, together with the saved answers in a wizard.
     */
    public Uni<Response> handle(PageRequest request, PostedForm posted, RawInput input) {

        Optional<String> field = posted.controls().value(ControlName.OPTIONS);
        if (field.isPresent()) {
            return forms.search(
                            request.authorized(),
                            request.sampleSubmission(input),
                            FieldPath.of(field.get()).withoutIndexes().text(),
                            posted.controls().search(request.texts()))
                    .map(AjaxHandler::options);
        }
        return gateway.submit(
                        request.authorized(), request.sampleSubmission(input).with(ActionCall.Mode.DRY_RUN))
                .map(result -> result instanceof Result.Rejected rejected
                        ? rejected.rejection().problems()
                        : List.<Problem>of())
                .map(problems -> errors(
                        problems.stream().limit(ProblemLines.MAX_LISTED * 10L).toList(), posted));
    }

    public static Response options(Picker picker) {
        List<JsonObject> results = picker.entries().stream()
                .map(option -> new JsonObject().put("value", option.value()).put("text", option.label()))
                .toList();
        return json(new JsonObject().put("results", results).put("more", picker.more()));
    }

    /** The messages for each field, by its name in the page. */
    private static Response errors(List<Problem> problems, PostedForm posted) {
        Map<String, Object> byField = new LinkedHashMap<>(problems.stream()
                .filter(problem -> problem.field() != null)
                .collect(Collectors.groupingBy(
                        problem -> posted.nameInPage(FieldPath.of(requireNonNull(problem.field()))
                                        .withoutLastIndex())
                                .text(),
                        Collectors.mapping(problem -> ProblemLines.line(problem, false), Collectors.toList()))));
        return json(new JsonObject().put("errors", new JsonObject(byField)));
    }

    public static Response json(JsonObject body) {
        return Response.ok(body.encode().getBytes(StandardCharsets.UTF_8), "application/json")
                .header("Cache-Control", "no-store")
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
