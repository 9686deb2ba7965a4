package io.quarkiverse.actions.test.trust;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.worker.BackgroundDispatcher;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.arc.Arc;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduler;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Method;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Queues runs in an application whose scheduler is paused, so that a test can change things before they start. */
public final class Queue {

    private Queue() {}

    public static void hold() {
        Arc.container().instance(Scheduler.class).get().pause();
    }

    /** Posts JSON, written with single quotes, to an action of the accounts. */
    public static ValidatableResponse now(RequestSpecification caller, String action, String json) {
        return caller.contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/actions/account/" + action)
                .then();
    }

    public static ValidatableResponse later(RequestSpecification caller, String action, String json) {
        return now(caller.header("Prefer", "respond-async"), action, json);
    }

    /** The id of the run. */
    public static String queued(RequestSpecification caller, String action, String json) {
        return later(caller, action, json).statusCode(202).extract().path("run");
    }

    /** Lets all waiting runs end, and gives the state of one. */
    public static String finish(String run) {
        Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> {
            boolean ended = Sql.column("select id from quarkus_actions.run where ended_at is null")
                    .isEmpty();
            dispatch();
            return ended;
        });
        return Sql.value("select state from quarkus_actions.run where id = '" + run + "'");
    }

    /** Runs the scheduler's job now. The scheduler itself would take up to a second to do so. */
    private static void dispatch() {
        Method job = AnnotationSupport.findAnnotatedMethods(
                        BackgroundDispatcher.class, Scheduled.class, HierarchyTraversalMode.TOP_DOWN)
                .get(0);
        Bank.onEventLoop(() -> (Uni<?>) ReflectionSupport.invokeMethod(job, Bank.bean(BackgroundDispatcher.class)));
    }

    public static String message(String run) {
        return Sql.value("select message from quarkus_actions.run where id = '" + run + "'");
    }

    public static String payload(String run) {
        return Sql.value("select answers from quarkus_actions.draft where id = '" + run + "'");
    }
}
