package io.quarkiverse.actions.runtime.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.runtime.model.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CourseTest {
    private static final List<String> STEPS = List.of("a", "b", "c", "d");

    /** The steps b and d apply while the answer before them is even. */
    private static Course course(Journey journey) {
        Map<String, Boolean> decided = new HashMap<>();
        Map.of("b", "a", "d", "c")
                .forEach((step, earlier) -> journey.valueOf(earlier)
                        .filter(value -> journey.isConfirmed(earlier))
                        .ifPresent(value -> decided.put(step, Integer.parseInt(value.toString()) % 2 == 0)));
        return new Course(STEPS, decided, journey, Set.of());
    }

    @Test
    void theReviewIsReachedOnlyWithTheLatestAnswerOfEveryStepThatAppliesConfirmed() {
        int reviews = 0;
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            Journey journey = Journey.NEW;
            Map<String, String> latest = new HashMap<>();
            Map<String, String> confirmed = new HashMap<>();
            String at = "a";
            for (int move = 0; move < 40; move++) {
                int way = random.nextInt(5);
                String step = way == 0 || at.equals(Course.REVIEW)
                        ? course(journey).resolve(STEPS.get(random.nextInt(STEPS.size())))
                        : at;
                if (step.equals(Course.REVIEW)) {
                    continue;
                }
                String answer = String.valueOf(random.nextInt(4));
                latest.put(step, answer);
                confirmed.compute(step, (name, old) -> way != 1 || answer.equals(old) ? answer : null);
                journey = Journey.of(Trees.read(Trees.write(journey.with(
                                step,
                                Map.of(step, answer),
                                List.of(step),
                                way == 1 ? Journey.Verdict.UNCHECKED : Journey.Verdict.PASSED)
                        .tree())));
                Course course = course(journey);
                at = course.resolve(way == 1 ? course.before(step).orElse(step) : course.after(step));
                if (at.equals(Course.REVIEW)) {
                    reviews++;
                    assertThat(course.applying().contains("b")).isEqualTo(Integer.parseInt(latest.get("a")) % 2 == 0);
                    for (String applying : course.applying()) {
                        assertThat(journey.valueOf(applying))
                                .as("seed " + seed)
                                .contains(latest.get(applying))
                                .contains(confirmed.get(applying));
                    }
                }
            }
        }
        assertThat(reviews).isGreaterThan(500);
    }
}
