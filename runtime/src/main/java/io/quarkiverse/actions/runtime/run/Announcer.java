package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Redirect;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.runtime.entity.Entities;
import io.quarkiverse.actions.runtime.entity.Sequence;
import io.quarkiverse.actions.runtime.input.Display;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Placeholders;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.Urls;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Works out the message and the next URL of a run. Whatever goes wrong here is logged, and never fails the run. */
final class Announcer {

    private static final Logger LOG = Logger.getLogger(Announcer.class);

    private final ActionModel action;
    private final Entities entities;
    private final List<Companion> companions;

    private record Companion(StepModel step, Lazy<@Nullable Object> value) {}

    Announcer(ActionModel action, Toolkit toolkit) {
        this.action = action;
        this.entities = toolkit.entities();
        this.companions = action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.ON_SUCCESS)
                .map(step -> new Companion(step, toolkit.call(step.method()).lazy(step.reads())))
                .toList();
    }

    Uni<Void> announce(Run run) {
        return announce(run, companions);
    }

    /** For a run that has no session left to ask its {@code @OnSuccess} methods in. */
    Uni<Void> announceWithoutCompanions(Run run) {
        return announce(run, List.of());
    }

    private Uni<Void> announce(Run run, List<Companion> companions) {
        Tally tally = run.tally();
        Args known = run.known();
        boolean several =
                action.kind() == ActionRef.Kind.OBJECT && Position.of(known).count() != 1;
        Args args = several ? known : known.with(Placeholders.RESULT, tally.result());
        tally.announce(defaultMessage(run, args), null);
        boolean anyDone = tally.done() > 0 || !action.selects();
        if (anyDone) {
            try {
                fillTemplates(run, args);
            } catch (RuntimeException failure) {
                report(run, failure);
            }
        }
        if (!anyDone || companions.isEmpty()) {
            addCounts(run);
            return Uni.createFrom().voidItem();
        }
        List<Lazy<@Nullable Object>> asked = companions.stream()
                .filter(companion -> !several || companion.step().level() != StepModel.Level.OBJECT)
                .map(Companion::value)
                .filter(value -> value.canLoad(args))
                .toList();
        // What the run has left to write is written first, since a failure of that is the run's own.
        return run.unit()
                .flush()
                .chain(() -> Sequence.forEach(
                        asked,
                        value -> run.unit()
                                .inSavepoint(() -> value.load(args))
                                .invoke(given -> accept(
                                        tally,
                                        given instanceof String text
                                                ? run.texts().translate(text)
                                                : given))
                                .onFailure()
                                .invoke(failure -> report(run, failure))
                                .onFailure()
                                .recoverWithNull()))
                .invoke(() -> addCounts(run));
    }

    private void fillTemplates(Run run, Args args) {
        if (!action.successMessage().isEmpty()) {
            accept(
                    run.tally(),
                    Placeholders.fill(
                            run.texts().translate(action.successMessage()), name -> text(name, run, args, false)));
        }
        if (!action.successUrl().isEmpty()) {
            accept(
                    run.tally(),
                    URI.create(
                            Placeholders.fill(action.successUrl(), name -> Urls.encode(text(name, run, args, true)))));
        }
        if (run.tally().result() instanceof Redirect redirect) {
            accept(run.tally(), redirect.location());
        }
    }

    private static void accept(Tally tally, @Nullable Object value) {
        if (value instanceof URI url) {
            tally.announce(tally.message(), url);
        } else if (value != null) {
            tally.announce(value.toString(), tally.nextUrl().orElse(null));
        }
    }

    private String defaultMessage(Run run, Args args) {
        Texts texts = run.texts();
        String label = texts.translate(action.label());
        if (!action.selects()) {
            return texts.get("run.done", label);
        }
        return run.tally().done() == 0
                ? texts.get("run.done-for-none", label)
                : texts.get("run.done-for", label, text(requireNonNull(action.selection()), run, args, false));
    }

    private static void addCounts(Run run) {
        Tally tally = run.tally();
        if (tally.skipped() + tally.failed() > 0) {
            accept(tally, run.texts().withCounts(tally.message(), tally.done(), tally.skipped(), tally.failed()));
        }
    }

    private String text(String name, Run run, Args args, boolean asKey) {
        boolean present = args.has(Arg.of(name));
        if (action.inputs().stream().anyMatch(input -> input.name().equals(name) && input.holdsPassword())) {
            return Display.MASK;
        } else if (name.equals(action.selection()) && !(present && action.kind() == ActionRef.Kind.OBJECT)) {
            return run.texts().get("selection.count", run.tally().done());
        } else if (name.equals(Placeholders.COUNT) && !present) {
            return String.valueOf(run.tally().done());
        }
        return present ? text(args.get(name), asKey) : "";
    }

    private String text(@Nullable Object value, boolean asKey) {
        Object bare = Field.unwrap(value);
        if (bare == null) {
            return "";
        } else if (bare instanceof Collection<?> many) {
            return many.stream().map(each -> text(each, asKey)).collect(joining(", "));
        }
        return entities.typeOf(bare)
                .map(type -> asKey ? type.keyText(bare).orElse("") : type.label(bare))
                .orElseGet(() -> bare instanceof BigDecimal number ? number.toPlainString() : bare.toString());
    }

    private void report(Run run, Throwable failure) {
        LOG.errorf(failure, "The message or next URL of %s failed in run %s", action.id(), run.id());
    }
}
