package io.quarkiverse.actions.runtime.admin.runs;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Urls;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Turns stored runs into what their pages show. */
record RunViewFactory(Exchange exchange, ActionCatalog catalog, PageShell shell) {

    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int MAX_MESSAGE_LENGTH = 160;

    /** The URL of a run's page, with the return path of the current request. */
    String url(UUID run, String suffix) {
        return Urls.with(
                shell.url(exchange, "runs/" + run + suffix),
                ReturnPath.of(exchange).map(ReturnPath::parameter).orElse(""));
    }

    List<AdminViews.FilterBox> filters(List<ActionPlan> actions, Map<String, String> filters) {
        Texts texts = exchange.texts();
        List<Views.Entry> byAction = actions.stream()
                .map(ActionPlan::model)
                .map(action -> new Views.Entry(
                        action.id(),
                        texts.translate(Names.readable(action.group())) + ": " + texts.translate(action.label()),
                        action.id().equals(filters.get("action"))))
                .sorted(Comparator.comparing(Views.Entry::label))
                .toList();
        List<Views.Entry> byState = Arrays.stream(RunState.values())
                .map(state ->
                        new Views.Entry(state.text(), name(state), state.text().equals(filters.get("state"))))
                .toList();
        return List.of(
                new AdminViews.FilterBox("action", texts.get("runs.action"), false, false, byAction, "", ""),
                new AdminViews.FilterBox("state", texts.get("runs.state"), false, false, byState, "", ""));
    }

    AdminViews.RunLine line(RunRow run) {
        return line(run, Names.cut(run.status().message(), MAX_MESSAGE_LENGTH));
    }

    /** For the page of one of its objects. The refusal of a selection may be about another, so only its size is given. */
    AdminViews.RunLine lineOfObject(RunRow run) {
        Optional<EntityType<?>> type = catalog.find(run.action()).flatMap(ActionPlan::entity);
        return run.keyCount() > 1 && run.status().state() == RunState.REJECTED && type.isPresent()
                ? line(run, type.get().counted(run.keyCount(), exchange.texts()))
                : line(run);
    }

    private AdminViews.RunLine line(RunRow run, String message) {
        Texts texts = exchange.texts();
        RunState state = run.status().state();
        String style = switch (state) {
            case QUEUED, RUNNING -> "primary";
            case SUCCEEDED -> "success";
            case PARTIAL, REJECTED -> "warning";
            case FAILED -> "danger";
            case CANCELLED -> "secondary";
        };
        return new AdminViews.RunLine(
                url(run.id(), ""),
                time(run.startedAt()),
                catalog.find(run.action())
                        .map(plan -> texts.translate(plan.model().label()))
                        .orElse(run.action()),
                run.owner().isEmpty() ? texts.get("runs.anonymous") : run.owner(),
                name(state),
                style,
                state == RunState.FAILED && run.endedAt() == null ? texts.get("runs.broken-off") : message);
    }

    AdminViews.RunDetail detail(RunRow run, Map<String, String> titles, List<Problem> problems, boolean canRetry) {
        Texts texts = exchange.texts();
        RunStatus status = run.status();
        boolean open = !status.state().hasEnded();
        long reached = (long) status.done() + status.skipped() + status.failed();
        AdminViews.RunLine line = line(run, status.message());
        List<Views.Fact> facts = new ArrayList<>(List.of(
                new Views.Fact(texts.get("runs.user"), line.user()),
                new Views.Fact(texts.get("runs.surface"), texts.get("runs.surface." + run.surface())),
                new Views.Fact(texts.get("runs.started"), line.time())));
        Optional.ofNullable(run.endedAt())
                .ifPresent(end -> facts.add(new Views.Fact(texts.get("runs.ended"), time(end))));
        facts.add(new Views.Fact(texts.get("runs.id"), run.id().toString()));
        String timeLeft = !open
                ? ""
                : run.cancelRequested()
                        ? texts.get("runs.cancelling")
                        : Optional.ofNullable(run.timeLeft())
                                .map(this::timeLeft)
                                .orElse("");
        return new AdminViews.RunDetail(
                line,
                open,
                reached == 0 || status.total() == 0 ? -1 : (int) (100 * reached / status.total()),
                texts.get("runs.counts", status.done(), status.total(), status.skipped(), status.failed()),
                timeLeft,
                facts,
                objects(run, titles, run.keys().size()),
                run.input().entrySet().stream()
                        .map(entry ->
                                new Views.Fact(labelOfInput(run, entry.getKey()), String.valueOf(entry.getValue())))
                        .toList(),
                ProblemLines.lines(problems, true, texts),
                problems.isEmpty() && !run.hasUnreached()
                        ? ""
                        : shell.url(exchange, "runs/" + run.id() + "/problems.csv"),
                open && run.background() && !run.cancelRequested() ? url(run.id(), "/cancel") : "",
                canRetry ? url(run.id(), "/retry") : "");
    }

    /** The labels along a path, as in "Lines 2, Quantity". A name that the form does not have is made readable. */
    private String labelOfInput(RunRow run, String path) {
        Texts texts = exchange.texts();
        Optional<Form> form = catalog.find(run.action()).map(ActionPlan::form);
        List<String> labels = new ArrayList<>();
        FieldPath reached = FieldPath.EMPTY;
        for (FieldPath.Segment segment : FieldPath.of(path).segments().orElse(List.of())) {
            if (segment instanceof FieldPath.Name name) {
                reached = reached.child(name.name());
                String known = reached.text();
                labels.add(form.flatMap(found -> found.find(known))
                        .map(field -> texts.translate(field.model().label()))
                        .orElseGet(() -> switch (name.name()) {
                            case ObjectValues.KEY -> texts.get("runs.key");
                            case ObjectValues.DELETE -> texts.get("page.delete-row");
                            default -> texts.translate(Names.readable(name.name()));
                        }));
            } else if (segment instanceof FieldPath.Index index && !labels.isEmpty()) {
                labels.add(texts.get("page.row", labels.remove(labels.size() - 1), index.index() + 1));
            }
        }
        return labels.isEmpty() ? path : String.join(", ", labels);
    }

    Views.Objects objects(RunRow run, Map<String, String> titles, int limit) {
        Texts texts = exchange.texts();
        Optional<ActionPlan> plan = catalog.find(run.action());
        Optional<EntityType<?>> type = plan.flatMap(ActionPlan::entity);
        boolean byId =
                plan.filter(known -> known.model().selectedBy().isEmpty()).isPresent();
        List<Views.Link> links = run.keys().stream()
                .limit(limit)
                .map(key -> Views.Link.to(
                        titles.getOrDefault(
                                key,
                                type.map(known -> known.displayName(texts) + " ")
                                                .orElse("")
                                        + key),
                        type.filter(known -> byId)
                                .map(known -> shell.detailUrl(exchange, known.javaType(), key))
                                .orElse("")))
                .toList();
        int more = run.keyCount() - links.size();
        return new Views.Objects("", links, more > 0 ? texts.get("page.and-more", more) : "");
    }

    private String timeLeft(Duration timeLeft) {
        return timeLeft.toSeconds() < 100
                ? exchange.texts().get("runs.seconds-left", Math.max(1, timeLeft.toSeconds()))
                : exchange.texts()
                        .get("runs.minutes-left", timeLeft.plusSeconds(30).toMinutes());
    }

    private String name(RunState state) {
        return exchange.texts().get("runs.state." + state.text());
    }

    private String time(Instant moment) {
        return SECONDS.format(moment.atZone(
                requireNonNull(shell.localeAndZone(exchange, Optional.empty()).zone())));
    }
}
