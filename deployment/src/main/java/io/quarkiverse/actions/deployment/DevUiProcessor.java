package io.quarkiverse.actions.deployment;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.Bytecode;
import io.quarkiverse.actions.runtime.devui.ActionsJsonRpcService;
import io.quarkiverse.actions.runtime.devui.DevUiRunner;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.IsLocalDevelopment;
import io.quarkus.deployment.IsProduction;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.RemovedResourceBuildItem;
import io.quarkus.devui.spi.JsonRPCProvidersBuildItem;
import io.quarkus.devui.spi.page.CardPageBuildItem;
import io.quarkus.devui.spi.page.Page;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jboss.jandex.MethodInfo;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Adds the Dev UI panel. It can run actions as any user, so it exists only in local dev mode. */
class DevUiProcessor {

    @BuildStep(onlyIf = IsLocalDevelopment.class)
    CardPageBuildItem card(VerifiedActionsBuildItem verified) {
        CardPageBuildItem card = new CardPageBuildItem();
        card.addPage(Page.webComponentPageBuilder()
                .title("Actions")
                .icon("font-awesome-solid:bolt")
                .componentLink("qwc-actions.js")
                .staticLabel(String.valueOf(verified.actions.size())));
        Map<String, Map<String, Object>> sources = new HashMap<>();
        for (Map.Entry<String, BeanMethod> entry : verified.methods.entrySet()) {
            MethodInfo method = entry.getValue().method();
            sources.put(
                    entry.getKey(),
                    Map.of("className", method.declaringClass().name().toString(), "line", lineOf(method)));
        }
        card.addBuildTimeData("sources", sources);
        return card;
    }

    @BuildStep(onlyIf = IsLocalDevelopment.class)
    JsonRPCProvidersBuildItem service(BuildProducer<AdditionalBeanBuildItem> beans) {
        beans.produce(new AdditionalBeanBuildItem(DevUiRunner.class));
        return new JsonRPCProvidersBuildItem(ActionsJsonRpcService.class);
    }

    @BuildStep(onlyIf = IsProduction.class)
    RemovedResourceBuildItem removeFromProduction() {
        return new RemovedResourceBuildItem(
                ExtensionJar.RUNTIME.key(),
                Stream.of(ActionsJsonRpcService.class, DevUiRunner.class)
                        .flatMap(type -> Arrays.stream(type.getNestMembers()))
                        .map(type -> type.getName().replace('.', '/') + ".class")
                        .collect(toSet()));
    }

    /**
     * The first line number of a method, which Jandex does not record, or 0 if the class file has no line numbers.
     */
    private static int lineOf(MethodInfo method) {
        AtomicInteger line = new AtomicInteger();
        Bytecode.visit(
                method.declaringClass().name(),
                (name, descriptor) -> name.equals(method.name()) && descriptor.equals(method.descriptor()),
                new MethodVisitor(Opcodes.ASM9) {
                    @Override
                    public void visitLineNumber(int number, Label start) {
                        line.compareAndSet(0, number);
                    }
                });
        return line.get();
    }
}
