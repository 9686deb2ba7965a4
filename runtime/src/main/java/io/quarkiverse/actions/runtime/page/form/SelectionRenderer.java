package io.quarkiverse.actions.runtime.page.form;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import io.quarkiverse.actions.runtime.input.choice.Option;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.request.SelectionMarks;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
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

/** Renders the selection of an action: which objects are in it, and which of them fail the action's preconditions. */
@Singleton
public final class SelectionRenderer {

    private static final int MAX_REASONS = 20;
    private static final int MAX_NAMED = 20;

    private final PageRenderer renderer;
    private final PageShell shell;

    SelectionRenderer(PageRenderer renderer, PageShell shell) {
        this.renderer = renderer;
        this.shell = shell;
    }

    /**
     * Renders the page that replaces the form when a precondition fails. If some objects are eligible, it offers to
     * continue with those.
     */
    public Uni<Response> preconditionsFailed(PageRequest request, FormState state) {
        Exchange exchange = request.exchange();
        Texts texts = request.texts();
        HttpFailure httpFailure = HttpFailure.ofProblems(state.failedPreconditions(), exchange);
        String title = texts.translate(request.action().label());
        if (httpFailure.status() == 404) {
            return renderer.errorPage(exchange, httpFailure, "");
        } else if (!(request.selection() instanceof RawSelection.Many many
                        && many.keysOrEntities().size() > 1)
                || state.failedPreconditions().stream().anyMatch(problem -> problem.key() == null)) {
            boolean nameObjects = state.objects().size() != 1
                    || state.failedPreconditions().stream().anyMatch(problem -> problem.label() == null);
            Views.Notice notice = new Views.Notice(
                    texts.get("page.unavailable"),
                    ProblemLines.lines(state.failedPreconditions(), nameObjects, texts),
                    "");
            return renderer.render(
                    PageRenderer.NOTICE, exchange, 200, title, subject(request, state), Map.of("notice", notice));
        }
        int ineligible = state.keysFailingPreconditions().size();
        Views.Eligibility view = new Views.Eligibility(
                request.url(),
                request.draft().token().toString(),
                SelectionMarks.encode(request.keys(), state.keysFailingPreconditions()),
                state.count() == 0
                        ? texts.get("bulk.none-can")
                        : request.sentence("bulk.will-run", state.count()) + " "
                                + request.sentence("bulk.cannot", ineligible),
                reasons(request, state.failedPreconditions()),
                objects(
                        request,
                        state,
                        List.of(),
                        state.count() == 0 ? "" : request.sentence("bulk.will-run", state.count())),
                state.count() == 0 ? "" : request.sentence("bulk.continue", state.count()));
        return renderer.render(
                "quarkus-actions/eligibility.html",
                exchange,
                200,
                title,
                request.counted(state.count() + ineligible),
                Map.of("eligibility", view));
    }

    private List<Views.Objects> reasons(PageRequest request, List<Problem> obstacles) {
        Map<String, List<Problem>> byReason =
                obstacles.stream().collect(groupingBy(Problem::message, LinkedHashMap::new, toList()));
        List<Views.Objects> reasons = byReason.values().stream()
                .sorted(Comparator.comparingInt(problems -> -problems.size()))
                .limit(MAX_REASONS)
                .map(problems -> new Views.Objects(
                        ProblemLines.line(problems.get(0), false) + " (" + problems.size() + ")",
                        problems.stream()
                                .limit(MAX_NAMED)
                                .map(problem -> linkTo(request, problem))
                                .toList(),
                        more(request, problems.size() - MAX_NAMED)))
                .collect(toCollection(ArrayList::new));
        if (byReason.size() > MAX_REASONS) {
            reasons.add(new Views.Objects(more(request, byReason.size() - MAX_REASONS), List.of(), ""));
        }
        return reasons;
    }

    private Views.Link linkTo(PageRequest request, Problem problem) {
        String key = requireNonNull(problem.key());
        String label = problem.label();
        return label == null
                ? Views.Link.to(key, "")
                : Views.Link.to(label, request.action().selectedBy().isEmpty() ? detailUrl(request, key) : "");
    }

    /**
     * The list of selected objects above a form; empty for a single object. An object that has a problem stays in the
     * list until the user removes it.
     */
    public Views.Objects summary(PageRequest request, FormState state) {
        if (!request.isBulk()) {
            return new Views.Objects("", List.of(), "");
        }
        int leftOut = request.draft().leftOut();
        Map<String, Problem> withProblems = new LinkedHashMap<>();
        state.failedPreconditions().stream()
                .filter(problem -> problem.key() != null)
                .forEach(problem -> withProblems.putIfAbsent(requireNonNull(problem.key()), problem));
        return objects(
                request,
                state,
                withProblems.values(),
                request.sentence("bulk.will-run", state.count() + withProblems.size())
                        + (leftOut == 0 ? "" : " " + leftOut(request, leftOut)));
    }

    /** Rows of another class are left out too, so those from the list of a superclass are called what it calls them. */
    private String leftOut(PageRequest request, int count) {
        EntityType<?> own = request.plan().entity().orElseThrow();
        String list = ReturnPath.of(request.exchange()).map(ReturnPath::entity).orElse("");
        EntityType<?> listed = shell.admins(request.exchange()).stream()
                .filter(admin -> admin.model().name().equals(list))
                .<EntityType<?>>map(admin -> admin.type())
                .filter(type -> type.javaType().isAssignableFrom(own.javaType()))
                .findFirst()
                .orElse(own);
        return request.texts().get("bulk.left-out", count, listed.counted(count, request.texts()));
    }

    private Views.Objects objects(
            PageRequest request, FormState state, Collection<Problem> withProblems, String heading) {
        if (!state.form().options().listObjects()) {
            return new Views.Objects(heading, List.of(), "");
        }
        List<Views.Link> links = Stream.concat(
                        withProblems.stream().map(problem -> linkTo(request, problem)),
                        state.objects().stream()
                                .limit(state.count())
                                .map(object -> Views.Link.to(object.label(), detailUrl(request, object.value()))))
                .limit(MAX_NAMED)
                .toList();
        return new Views.Objects(heading, links, more(request, state.count() + withProblems.size() - links.size()));
    }

    private String detailUrl(PageRequest request, String key) {
        return shell.detailUrl(
                request.exchange(), request.plan().entity().orElseThrow().javaType(), key);
    }

    private static String more(PageRequest request, int count) {
        return count <= 0 ? "" : request.texts().get("page.and-more", count);
    }

    /** The subtitle of the page: the label of the object, or the number of objects. */
    public static String subject(PageRequest request, FormState state) {
        return request.isBulk() && request.keys().size() > 1
                ? request.counted(request.keys().size())
                : state.objects().stream().findFirst().map(Option::label).orElse("");
    }
}
