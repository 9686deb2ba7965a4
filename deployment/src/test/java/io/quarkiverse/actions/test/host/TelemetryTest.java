package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.RunEvent;
import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TelemetryTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class)
            .setForcedDependencies(Extensions.of("micrometer", "opentelemetry"))
            .overrideConfigKey("quarkus.otel.bsp.schedule.delay", "50ms")
            .overrideConfigKey("quarkus.otel.exporter.otlp.enabled", "false");

    @Inject
    InMemorySpanExporter spans;

    @Singleton
    public static class Observers {

        static final List<String> LATER = new CopyOnWriteArrayList<>();

        @Produces
        @Singleton
        InMemorySpanExporter exporter() {
            return InMemorySpanExporter.create();
        }

        void now(@Observes RunEvent event) {
            LOG.add(event.action() + " " + event.surface() + " " + event.status() + " "
                    + event.identity().getPrincipal().getName() + (event.joined() ? " joined" : ""));
            if (event.action().equals("desk.api-only")) throw new IllegalStateException("a broken observer");
        }

        void later(@ObservesAsync RunEvent event) {
            LATER.add(event.run() + " " + Context.isOnEventLoopThread());
        }
    }

    public static class NestingActions {

        @Inject
        Actions actions;

        @Action
        @RolesAllowed("teller")
        Uni<Void> outer() {
            return actions.get("account.withdraw")
                    .select(1)
                    .with("amount", 1)
                    .run()
                    .replaceWithVoid();
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    private SpanData span(String traceId, Predicate<SpanData> which) {
        return Awaitility.await()
                .until(
                        () -> spans.getFinishedSpanItems().stream()
                                .filter(span -> span.getTraceId().equals(traceId))
                                .filter(which)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    @Test
    void everyRunIsTimedAndAnnouncedHoweverItEnds() {
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        Metrics.addRegistry(meters);
        post("north", "account/withdraw/1?dry-run=true", "{}");
        as("north").get("/admin/actions/account/withdraw/1");
        String run =
                post("north", "account/withdraw/1", "{'amount': 1}").extract().path("run");
        post("north", "account/withdraw/1", "{'amount': 1}");
        as("north").formParams("amount", 500, "_token", token()).post("/admin/actions/account/withdraw/1");
        post("visitor", "account/withdraw/1", "{}");
        post("north", "account/withdraw-each", "{'keys': [1, 99], 'input': {'amount': 1}}");
        post("north", "desk/rename", "{'account': 1, 'name': 'bug'}");
        assertThat(LOG)
                .containsExactly(
                        "account.withdraw API SUCCESS north",
                        "account.withdraw API SUCCESS north",
                        "account.withdraw PAGE REJECTED north",
                        "account.withdraw API FORBIDDEN visitor",
                        "account.withdraw-each API PARTIAL north",
                        "desk.rename API FAULT north");
        assertThat(meters.get("actions.runs")
                        .tags("action", "account.withdraw", "surface", "api", "outcome", "success")
                        .timer()
                        .count())
                .isEqualTo(2);
        assertThat(meters.get("actions.runs")
                        .tags("surface", "page", "outcome", "rejected")
                        .timer()
                        .totalTime(TimeUnit.NANOSECONDS))
                .isPositive();
        Awaitility.await().until(() -> Observers.LATER.contains(run + " false"));
    }

    @Test
    void aBrokenObserverDoesNotFailTheRun() {
        assertThat(Logged.warnings(() -> post("north", "desk/api-only", "").statusCode(200)))
                .contains("a broken observer");
    }

    @Test
    void aRunHasASpanBetweenItsRequestAndItsStatements() {
        String trace = "1".repeat(32);
        as("north")
                .header("traceparent", "00-" + trace + "-" + "1".repeat(16) + "-01")
                .post("/api/actions/nesting/outer")
                .then()
                .statusCode(200);
        SpanData outer = span(trace, span -> span.getName().equals("action nesting.outer"));
        SpanData inner = span(trace, span -> span.getName().equals("action account.withdraw"));
        assertThat(outer.getParentSpanId())
                .isEqualTo(
                        span(trace, span -> span.getKind() == SpanKind.SERVER).getSpanId());
        assertThat(inner.getParentSpanId()).isEqualTo(outer.getSpanId());
        assertThat(inner.getAttributes().get(AttributeKey.stringKey("action.outcome")))
                .isEqualTo("success");
        assertThat(span(trace, span -> span.getAttributes().toString().contains("for no key update"))
                        .getParentSpanId())
                .isEqualTo(inner.getSpanId());
        assertThat(LOG)
                .containsExactly("account.withdraw CODE SUCCESS north joined", "nesting.outer API SUCCESS north");
    }

    @Test
    void aFaultMarksItsSpanWithoutItsMessage() {
        String trace = "2".repeat(32);
        as("north")
                .header("traceparent", "00-" + trace + "-" + "2".repeat(16) + "-01")
                .formParams("account", 1, "name", "bug", "_token", token())
                .post("/admin/actions/desk/rename");
        SpanData span = span(trace, candidate -> candidate.getName().equals("action desk.rename"));
        assertThat(span.getStatus().getStatusCode()).isEqualTo(StatusCode.ERROR);
        assertThat(span.toString()).contains("IllegalStateException").doesNotContain("secret");
    }
}
