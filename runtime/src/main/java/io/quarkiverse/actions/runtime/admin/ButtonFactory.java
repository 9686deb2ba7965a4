package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Builds the buttons of actions. A button is disabled, with a reason, if a precondition of its action fails. */
@Singleton
public final class ButtonFactory {

    private final PageShell shell;

    ButtonFactory(PageShell shell) {
        this.shell = shell;
    }

    /**
     * Returns a function that gives the buttons of each object on a page. It leaves out actions that the caller is not
     * permitted to run on the object.
     */
    public Function<Object, List<AdminViews.Button>> forObjects(
            AdminContext context, List<PreconditionChecker.Availability> all, ReturnPath from) {
        Texts texts = context.caller().texts();
        List<PreconditionChecker.Availability> selecting = permitted(all).stream()
                .filter(each -> each.plan().model().selects())
                .toList();
        List<AdminViews.Button> plain = selecting.stream()
                .map(each -> button(
                        context,
                        each.plan(),
                        Optional.empty(),
                        shell.urlOf(context.exchange(), each.plan().model())))
                .toList();
        String query = "?" + from.parameter();
        return object -> {
            List<AdminViews.Button> buttons = new ArrayList<>();
            for (int i = 0; i < selecting.size(); i++) {
                ActionPlan plan = selecting.get(i).plan();
                String key =
                        plan.selects(object) ? plan.lookup().keyText(object).orElse(null) : null;
                Optional<Problem> obstacle =
                        key == null ? Optional.empty() : selecting.get(i).of(key);
                if (key != null
                        && obstacle.filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                                .isEmpty()) {
                    AdminViews.Button button = plain.get(i);
                    buttons.add(new AdminViews.Button(
                            button.label(),
                            button.url() + "/" + Urls.encode(key) + query,
                            reason(obstacle, texts),
                            button.destructive()));
                }
            }
            return buttons;
        };
    }

    /** Those that the caller is not forbidden to run, with the destructive ones last. */
    static List<PreconditionChecker.Availability> permitted(List<PreconditionChecker.Availability> all) {
        return all.stream()
                .filter(each -> each.general()
                        .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                        .isEmpty())
                .sorted(Comparator.comparing(each -> each.plan().model().destructive()))
                .toList();
    }

    static AdminViews.Button button(AdminContext context, ActionPlan plan, Optional<Problem> obstacle, String url) {
        Texts texts = context.caller().texts();
        return new AdminViews.Button(
                texts.translate(plan.model().label()),
                url,
                reason(obstacle, texts),
                plan.model().destructive());
    }

    private static String reason(Optional<Problem> obstacle, Texts texts) {
        return obstacle.map(problem -> problem.code().equals(ProblemCodes.NOT_FOUND)
                        ? texts.get("list.not-for-this")
                        : problem.message())
                .orElse("");
    }
}
