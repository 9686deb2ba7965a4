package io.quarkiverse.actions.runtime.run.stage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Redirect;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.LegacyDates;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.state.OutcomeBuilder;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.Placeholders;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkiverse.actions.runtime.text.ValueText;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.net.URI;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TimeZone;
import java.util.function.BiFunction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Works out the message and the next URL of a run. Whatever goes wrong here is logged, and never fails the run. */
public final class SuccessMessages {

    private static final Logger LOG = Logger.getLogger(SuccessMessages.class);

    private static final int MAX_LISTED_RESULTS = 20;

    private final ActionModel action;
    private final EntityRegistry entities;
    private final List<Companion> companions;
    private final BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters;
    private final ZoneId defaultZone;
    private final boolean namesResult;
    private final boolean usesResults;

    /** An {@code @OnSuccess} method. */
    public record Companion(StepModel step, Lazy<@Nullable Object> value) {}

    public SuccessMessages(
            ActionModel action,
            EntityRegistry entities,
            List<Companion> companions,
            BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters,
            ZoneId defaultZone) {
        this.formatters = formatters;
        this.defaultZone = defaultZone;
        this.action = action;
        this.entities = entities;
        this.companions = companions;
        this.namesResult = Placeholders.names(action.successMessage()).contains(Placeholders.RESULT);
        this.usesResults = namesResult || action.readsAllResults();
    }

    public Uni<Void> apply(Run run) {
        return apply(run, companions);
    }

    /** For a run that has no session left to ask its {@code @OnSuccess} methods in. */
    public Uni<Void> applyWithoutCompanions(Run run) {
        return apply(run, List.of());
    }

    private Uni<Void> apply(Run run, List<Companion> companions) {
        OutcomeBuilder outcome = run.outcome();
        Args latest = run.latestValues();
        boolean several =
                action.kind() == ActionRef.Kind.OBJECT && Position.of(latest).count() != 1;
        Args args = withResults(run, several ? latest : latest.with(Placeholders.RESULT, outcome.result()));
        outcome.setMessageAndUrl(defaultMessage(run, args), null);
        boolean anyDone = outcome.done() > 0 || !action.selects();
        if (anyDone) {
            try {
                fillTemplates(run, args);
            } catch (RuntimeException failure) {
                logFailure(run, failure);
            }
        }
        if (!anyDone || companions.isEmpty()) {
            addCounts(run);
            return Uni.createFrom().voidItem();
        }
        List<Lazy<@Nullable Object>> applicable = companions.stream()
                .filter(companion -> !several || companion.step().level() != StepModel.Level.OBJECT)
                .map(Companion::value)
                .filter(value -> value.canLoad(args))
                .toList();
        // Flush first. Inside a companion's savepoint, a failure to write the run's own changes would be swallowed.
        return run.unitOfWork()
                .flush()
                .chain(() -> Sequence.forEach(
                        applicable,
                        value -> run.unitOfWork()
                                .inSavepoint(() -> value.load(args))
                                .invoke(given -> accept(
                                        outcome,
                                        given instanceof String text
                                                ? run.texts().translate(text)
                                                : given))
                                .onFailure()
                                .invoke(failure -> logFailure(run, failure))
                                .onFailure()
                                .recoverWithNull()))
                .invoke(() -> addCounts(run));
    }

    /** A resumed run lacks the results of its earlier attempts. A message from the rest would be untrue, so it gets none. */
    private Args withResults(Run run, Args args) {
        if (!usesResults || run.reachedByEarlierAttempts() > 0) {
            return args;
        }
        OutcomeBuilder outcome = run.outcome();
        return args.with(
                ActionModel.RESULTS,
                action.kind() == ActionRef.Kind.OBJECT
                                && run.selection()
                                                .map(selection ->
                                                        selection.keys().size())
                                                .orElse(0)
                                        != 1
                        ? outcome.keptResults()
                        : Collections.singletonList(outcome.result()));
    }

    /** The first results, and how many more objects were done. */
    private String listOfResults(Run run, List<?> results) {
        List<?> listed = results.subList(0, Math.min(results.size(), MAX_LISTED_RESULTS));
        int more = run.outcome().done() - listed.size();
        String texts = listed.stream()
                .map(result -> text(result, false, run))
                .filter(text -> !text.isEmpty())
                .collect(joining(", "));
        return more > 0 && !texts.isEmpty() ? texts + ", … (+" + more + ")" : texts;
    }

    private void fillTemplates(Run run, Args args) {
        boolean lacksResult =
                namesResult && !args.has(Arg.of(Placeholders.RESULT)) && !args.has(Arg.of(ActionModel.RESULTS));
        if (!action.successMessage().isEmpty() && !lacksResult) {
            accept(
                    run.outcome(),
                    Placeholders.fill(
                            run.texts().translate(action.successMessage()), name -> text(name, run, args, false)));
        }
        if (!action.successUrl().isEmpty()) {
            accept(
                    run.outcome(),
                    URI.create(
                            Placeholders.fill(action.successUrl(), name -> Urls.encode(text(name, run, args, true)))));
        }
        if (run.outcome().result() instanceof Redirect redirect) {
            accept(run.outcome(), redirect.location());
        }
    }

    private static void accept(OutcomeBuilder outcome, @Nullable Object value) {
        if (value instanceof URI url) {
            outcome.setMessageAndUrl(outcome.message(), url);
        } else if (value != null) {
            outcome.setMessageAndUrl(value.toString(), outcome.nextUrl().orElse(null));
        }
    }

    private String defaultMessage(Run run, Args args) {
        Texts texts = run.texts();
        String label = texts.translate(action.label());
        if (!action.selects()) {
            return texts.get("run.done", label);
        }
        return run.outcome().done() == 0
                ? texts.get("run.done-for-none", label)
                : texts.get("run.done-for", label, text(requireNonNull(action.selection()), run, args, false));
    }

    private static void addCounts(Run run) {
        OutcomeBuilder outcome = run.outcome();
        if (outcome.skipped() + outcome.failed() > 0) {
            accept(
                    outcome,
                    run.texts().withCounts(outcome.message(), outcome.done(), outcome.skipped(), outcome.failed()));
        }
    }

    private String text(String name, Run run, Args args, boolean asKey) {
        boolean present = args.has(Arg.of(name));
        if (action.inputs().stream().anyMatch(input -> input.name().equals(name) && input.holdsPassword())) {
            return ValueFormatter.MASK;
        } else if (name.equals(action.selection()) && !(present && action.kind() == ActionRef.Kind.OBJECT)) {
            return entities.type(Classes.load(requireNonNull(action.entity())))
                    .counted(run.outcome().done(), run.texts());
        } else if (name.equals(Placeholders.RESULT) && !present && !asKey) {
            return listOfResults(run, args.get(Arg.<List<?>>of(ActionModel.RESULTS)));
        } else if (name.equals(Placeholders.COUNT) && !present) {
            return String.valueOf(run.outcome().done());
        }
        return present ? text(asWritten(name, args.get(name), asKey, run), asKey, run) : "";
    }

    /** The value of an input whose class has no {@code toString()}, as a caller writes it, and a legacy date as a list shows it. Any other stays as it is. */
    private @Nullable Object asWritten(String name, @Nullable Object value, boolean asKey, Run run) {
        Object bare = RawValues.unwrap(value);
        if (bare == null
                || action.inputs().stream().noneMatch(input -> input.name().equals(name))
                || !(run.inputs().form().get(name).shape() instanceof ScalarShape scalar)) {
            return value;
        } else if (LegacyDates.isLegacy(bare.getClass())) {
            return formatter(asKey, run).ofInput(scalar.type(), bare);
        }
        return bare instanceof Record || ValueText.isReadable(bare)
                ? value
                : scalar.type().format(bare, LocaleAndZone.PLAIN);
    }

    private String text(@Nullable Object value, boolean asKey, Run run) {
        Object bare = RawValues.unwrap(value);
        if (bare == null) {
            return "";
        } else if (bare instanceof Collection<?> many) {
            return many.stream().map(each -> text(each, asKey, run)).collect(joining(", "));
        } else if (bare instanceof Object[] many) {
            return text(Arrays.asList(many), asKey, run);
        } else if (LegacyDates.isLegacy(bare.getClass()) || bare instanceof TimeZone) {
            return formatter(asKey, run).of(bare);
        }
        return entities.typeOf(bare)
                .map(type -> asKey ? type.keyText(bare).orElse("") : type.label(bare, run.texts()))
                .orElseGet(() -> bare instanceof BigDecimal number ? number.toPlainString() : ValueText.of(bare));
    }

    /** A URL is for programs. A message has its times in the person's zone, or else in that of titles. */
    private ValueFormatter formatter(boolean asKey, Run run) {
        ZoneId zone =
                requireNonNullElse(run.submission().input().localeAndZone().zone(), defaultZone);
        return formatters.apply(
                run.texts(),
                asKey ? LocaleAndZone.PLAIN : new LocaleAndZone(run.texts().locale(), zone));
    }

    private void logFailure(Run run, Throwable failure) {
        LOG.errorf(failure, "The message or next URL of %s failed in run %s", action.id(), run.id());
    }
}
