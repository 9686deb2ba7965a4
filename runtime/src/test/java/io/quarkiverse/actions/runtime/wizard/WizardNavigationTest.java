package io.quarkiverse.actions.runtime.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WizardNavigationTest {
    private static final List<String> STEPS = List.of("a", "b", "c", "d");

    /** The steps b and d apply while the answer before them is even. */
    private static WizardNavigation course(WizardAnswers wizardAnswers) {
        Map<String, Boolean> decided = new HashMap<>();
        Map.of("b", "a", "d", "c")
                .forEach((step, earlier) -> wizardAnswers
                        .valueOf(earlier)
                        .filter(value -> wizardAnswers.isConfirmed(earlier))
                        .ifPresent(value -> decided.put(step, Integer.parseInt(value.toString()) % 2 == 0)));
        return new WizardNavigation(STEPS, decided, wizardAnswers, Set.of());
    }

    @Test
    void theReviewIsReachedOnlyWithTheLatestAnswerOfEveryStepThatAppliesConfirmed() {
        int reviews = 0;
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            WizardAnswers wizardAnswers = WizardAnswers.NEW;
            Map<String, String> latest = new HashMap<>();
            Map<String, String> confirmed = new HashMap<>();
            String at = "a";
            for (int move = 0; move < 40; move++) {
                int way = random.nextInt(5);
                String step = way == 0 || at.equals(WizardNavigation.REVIEW)
                        ? course(wizardAnswers).resolve(STEPS.get(random.nextInt(STEPS.size())))
                        : at;
                if (step.equals(WizardNavigation.REVIEW)) {
                    continue;
                }
                String answer = String.valueOf(random.nextInt(4));
                latest.put(step, answer);
                confirmed.compute(step, (name, old) -> way != 1 || answer.equals(old) ? answer : null);
                wizardAnswers = WizardAnswers.of(JsonTrees.read(JsonTrees.write(wizardAnswers
                        .with(
                                step,
                                Map.of(step, answer),
                                List.of(step),
                                way == 1 ? WizardAnswers.Validation.UNCHECKED : WizardAnswers.Validation.PASSED)
                        .tree())));
                WizardNavigation navigation = course(wizardAnswers);
                at = navigation.resolve(way == 1 ? navigation.before(step).orElse(step) : navigation.after(step));
                if (at.equals(WizardNavigation.REVIEW)) {
                    reviews++;
                    assertThat(navigation.applicableSteps().contains("b"))
                            .isEqualTo(Integer.parseInt(latest.get("a")) % 2 == 0);
                    for (String applying : navigation.applicableSteps()) {
                        assertThat(wizardAnswers.valueOf(applying))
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
