package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Refusal;
import io.quarkiverse.actions.runtime.input.Option;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.FormState;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Draws what a page says of its selection: who is in it, and what stands in the way. */
@Singleton
public final class BulkScreens {

    private static final int MAX_REASONS = 20;
    private static final int MAX_NAMED = 20;

    private final Screens screens;
    private final Shell shell;

    BulkScreens(Screens screens, Shell shell) {
        this.screens = screens;
        this.shell = shell;
    }

    /** Says why there is no form, and offers to go on without the objects that are the cause if there are others. */
    Uni<Response> obstructed(Visit visit, FormState state) {
        Exchange exchange = visit.exchange();
        Texts texts = visit.texts();
        Refusal refusal = Refusal.ofProblems(state.obstacles(), exchange);
        String title = texts.translate(visit.action().label());
        if (refusal.status() == 404) {
            return screens.refusal(exchange, refusal, "");
        } else if (!(visit.selection() instanceof List<?> keys && keys.size() > 1)
                || state.obstacles().stream().anyMatch(problem -> problem.key() == null)) {
            boolean named = state.objects().size() != 1
                    || state.obstacles().stream().anyMatch(problem -> problem.label() == null);
            Views.Notice notice =
                    new Views.Notice(texts.get("page.unavailable"), Screens.lines(state.obstacles(), named, texts), "");
            return screens.render(
                    Screens.NOTICE, exchange, 200, title, subject(visit, state), Map.of("notice", notice));
        }
        int obstructed = state.obstructedKeys().size();
        Views.Eligibility view = new Views.Eligibility(
                visit.url(),
                visit.draft().token().toString(),
                visit.marks(state.obstructedKeys()),
                state.count() == 0
                        ? texts.get("bulk.none-can")
                        : texts.get("bulk.will-run", state.count()) + " " + texts.get("bulk.cannot", obstructed),
                reasons(visit, state.obstacles()),
                objects(visit, state, List.of(), state.count() == 0 ? "" : texts.get("bulk.will-run", state.count())),
                state.count() == 0 ? "" : texts.get("bulk.continue", state.count()));
        return screens.render(
                "quarkus-actions/eligibility.html",
                exchange,
                200,
                title,
                texts.get("selection.count", state.count() + obstructed),
                Map.of("eligibility", view));
    }

    private List<Views.Objects> reasons(Visit visit, List<Problem> obstacles) {
        Map<String, List<Problem>> byReason =
                obstacles.stream().collect(groupingBy(Problem::message, LinkedHashMap::new, toList()));
        List<Views.Objects> reasons = byReason.values().stream()
                .sorted(Comparator.comparingInt(problems -> -problems.size()))
                .limit(MAX_REASONS)
                .map(problems -> new Views.Objects(
                        Errors.line(problems.get(0), false) + " (" + problems.size() + ")",
                        problems.stream()
                                .limit(MAX_NAMED)
                                .map(problem -> named(visit, problem))
                                .toList(),
                        more(visit, problems.size() - MAX_NAMED)))
                .collect(toCollection(ArrayList::new));
        if (byReason.size() > MAX_REASONS) {
            reasons.add(new Views.Objects(more(visit, byReason.size() - MAX_REASONS), List.of(), ""));
        }
        return reasons;
    }

    private Views.Link named(Visit visit, Problem problem) {
        String key = requireNonNull(problem.key());
        String label = problem.label();
        return label == null
                ? Views.Link.to(key, "")
                : Views.Link.to(label, visit.action().selectedBy().isEmpty() ? detailUrl(visit, key) : "");
    }

    /** What a form says of its selection; nothing for one object. An object that was refused is part of it until it is left out. */
    Views.Objects summary(Visit visit, FormState state) {
        Texts texts = visit.texts();
        if (!(visit.selection() instanceof List<?>)) {
            return new Views.Objects("", List.of(), "");
        }
        int leftOut = visit.draft().leftOut();
        Map<String, Problem> refused = new LinkedHashMap<>();
        state.obstacles().stream()
                .filter(problem -> problem.key() != null)
                .forEach(problem -> refused.putIfAbsent(requireNonNull(problem.key()), problem));
        return objects(
                visit,
                state,
                refused.values(),
                texts.get("bulk.will-run", state.count() + refused.size())
                        + (leftOut == 0 ? "" : " " + texts.get("bulk.left-out", leftOut)));
    }

    private Views.Objects objects(Visit visit, FormState state, Collection<Problem> refused, String heading) {
        if (!state.form().options().listObjects()) {
            return new Views.Objects(heading, List.of(), "");
        }
        List<Views.Link> links = Stream.concat(
                        refused.stream().map(problem -> named(visit, problem)),
                        state.objects().stream()
                                .limit(state.count())
                                .map(object -> Views.Link.to(object.label(), detailUrl(visit, object.value()))))
                .limit(MAX_NAMED)
                .toList();
        return new Views.Objects(heading, links, more(visit, state.count() + refused.size() - links.size()));
    }

    private String detailUrl(Visit visit, String key) {
        return shell.detailUrl(
                visit.exchange(), visit.plan().entity().orElseThrow().javaType(), key);
    }

    private static String more(Visit visit, int count) {
        return count <= 0 ? "" : visit.texts().get("page.and-more", count);
    }

    static String subject(Visit visit, FormState state) {
        return visit.selection() instanceof List<?> && visit.keys().size() > 1
                ? visit.texts().get("selection.count", visit.keys().size())
                : state.objects().stream().findFirst().map(Option::label).orElse("");
    }
}
