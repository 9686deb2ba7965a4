package io.quarkiverse.actions.runtime.admin.runs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.history.History;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunState;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Handles the page with the chart of runs by day and outcome, which the home page fetches once it is shown. */
@Singleton
public final class ActivityHandler {

    private static final int DAYS = 30;

    private final History history;
    private final PageShell shell;
    private final PageRenderer renderer;

    ActivityHandler(History history, PageShell shell, PageRenderer renderer) {
        this.history = history;
        this.shell = shell;
        this.renderer = renderer;
    }

    Uni<Response> show(Exchange exchange, Caller caller) {
        ZoneId zone =
                requireNonNull(shell.localeAndZone(exchange, Optional.empty()).zone());
        LocalDate today = LocalDate.now(zone);
        List<LocalDate> days =
                today.minusDays(DAYS - 1).datesUntil(today.plusDays(1)).toList();
        Texts texts = exchange.texts();
        return history.activity(
                        caller,
                        days.stream()
                                .map(day -> day.atStartOfDay(zone).toOffsetDateTime())
                                .toList())
                .chain(counts -> renderer.render(
                        "quarkus-actions/activity.html",
                        exchange,
                        texts.get("home.activity"),
                        "",
                        List.of(Views.Link.to(texts.get("runs.title"), shell.url(exchange, "runs"))),
                        Map.of("activity", chart(days, counts, texts))));
    }

    private static AdminViews.Activity chart(List<LocalDate> days, List<RunQueries.DayCount> counts, Texts texts) {
        Map<Integer, List<RunQueries.DayCount>> byDay = counts.stream().collect(groupingBy(RunQueries.DayCount::day));
        long scale = Math.max(
                1, byDay.values().stream().mapToLong(ActivityHandler::sum).max().orElse(0));
        return new AdminViews.Activity(
                parts(counts, Math.max(1, sum(counts)), texts),
                IntStream.range(0, days.size())
                        .mapToObj(day -> {
                            List<RunQueries.DayCount> own = byDay.getOrDefault(day, List.of());
                            return new AdminViews.ActivityDay(
                                    days.get(day).toString(), sum(own), parts(own, scale, texts));
                        })
                        .toList(),
                scale);
    }

    /** Stacked from the bottom, the successful runs first. */
    private static List<AdminViews.ActivityPart> parts(List<RunQueries.DayCount> counts, long scale, Texts texts) {
        List<AdminViews.ActivityPart> parts = new ArrayList<>();
        long below = 0;
        for (RunState state : Stream.of(RunState.values())
                .sorted(Comparator.comparing(each -> !each.hasEnded()))
                .toList()) {
            long count =
                    sum(counts.stream().filter(each -> each.state() == state).toList());
            if (count > 0) {
                below += count;
                parts.add(new AdminViews.ActivityPart(
                        texts.get("runs.state." + state.text()),
                        state.text(),
                        count,
                        percent(scale - below, scale),
                        percent(count, scale)));
            }
        }
        return parts;
    }

    private static long sum(List<RunQueries.DayCount> counts) {
        return counts.stream().mapToLong(RunQueries.DayCount::count).sum();
    }

    private static String percent(long part, long whole) {
        return String.format(Locale.ROOT, "%.2f", 100.0 * part / whole);
    }
}
