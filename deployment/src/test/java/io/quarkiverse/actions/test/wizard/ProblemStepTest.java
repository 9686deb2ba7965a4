package io.quarkiverse.actions.test.wizard;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Around;
import io.quarkiverse.actions.Next;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.Wrap;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A problem that names no field belongs to the last step whose inputs its rule has read, whatever its message says. */
@RunsIn(DefaultApplication.class)
class ProblemStepTest {

    @RolesAllowed("teller")
    public static class Trips {

        @Action(group = "trip")
        void book(@Step("route") String origin, String destination, @Step("dates") int start, int end) {
            LOG.add("booked");
        }

        @Validate
        void route(String origin, String destination, ActionCall call) {
            if (origin.equals(destination) || (LOG.contains("sold out") && call.mode() == ActionCall.Mode.RUN)) {
                throw new Rejection("Not possible");
            }
        }

        @Validate
        void dates(int start, int end) {
            if (start > end) throw new Rejection("Not possible");
        }
    }

    @RolesAllowed("teller")
    public static class Rooms {

        @Action(group = "trip")
        void stay(@Step("guests") int adults, int children, @Step("name") String guest) {}

        @Around
        <R> Uni<R> beds(Next<R> next) {
            return next.run(3).onFailure(Rejection.class).transform(rejection -> {
                LOG.add(rejection.problems().get(0).code());
                return new Rejection("The hotel says: " + rejection.getMessage());
            });
        }

        @Validate
        void fit(int adults, int children, Integer beds) {
            if (adults + children > beds) throw new Rejection("Too many");
        }
    }

    @RolesAllowed("teller")
    public static class Tours {

        @Action(group = "trip")
        void tour(@Step("days") int days, @Step("guide") String guide) {}

        @Wrap
        Stages reworded() {
            Layer layer = (args, rest) -> rest.run(args)
                    .onFailure(Rejection.class)
                    .transform(rejection -> Rejection.of(rejection.problems().stream()
                            .map(p -> new Problem(p.key(), p.label(), null, p.code(), "Tour: " + p.message()))
                            .toList()));
            return Stages.none().layer(Lazy.constant(layer)).validate(Arg.<Integer>of("days"), days -> {
                if (days > 9) throw new Rejection("Too long");
            });
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    private static Screen route(String destination) {
        return open("north", "/admin/actions/trip/book")
                .fill("origin", "Oslo")
                .fill("destination", destination)
                .enter();
    }

    private static void assertRefusedAt(Screen screen, String step, String message) {
        assertThat(screen.status()).isEqualTo(422);
        assertThat(screen.text("#step")).isEqualTo(step);
        assertThat(screen.text("[role=alert]")).contains(message);
    }

    @Test
    void twoRulesWithTheSameMessageEachKeepTheirStep() {
        assertRefusedAt(route("Oslo"), "Route", "Not possible");
        assertRefusedAt(route("Rome").fill("start", "2").fill("end", "1").enter(), "Dates", "Not possible");
    }

    @Test
    void aRuleThatFailsOnlyInTheRealRunLeadsBackToItsStep() {
        Screen review = route("Rome").fill("start", "1").fill("end", "2").enter();
        LOG.add("sold out");

        Screen refused = review.enter();

        assertRefusedAt(refused, "Route", "Not possible");
        assertThat(refused.value("destination")).isEqualTo("Rome");
        assertThat(LOG).doesNotContain("booked");
    }

    @Test
    void aProblemThatAHandBuiltStageRewordsKeepsItsStep() {
        Screen refused =
                open("north", "/admin/actions/trip/tour").fill("days", "10").enter();

        assertRefusedAt(refused, "Days", "Tour: Too long");
        assertThat(refused.fill("days", "9").enter().text("#step")).isEqualTo("Guide");
    }

    @Test
    void aProblemThatAnAroundMethodRewordsKeepsItsStep() {
        Screen refused = open("north", "/admin/actions/trip/stay")
                .fill("adults", "2")
                .fill("children", "2")
                .enter();

        assertRefusedAt(refused, "Guests", "The hotel says: Too many");
        assertThat(LOG).containsOnly("rejected");
    }
}
