package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.runtime.background.DefaultBackgroundIdentity;
import io.quarkiverse.actions.runtime.background.IdentityRestorer;
import io.quarkiverse.actions.runtime.background.TokenPrincipal;
import io.quarkiverse.actions.runtime.store.CleanUpJob;
import io.quarkiverse.actions.runtime.store.Migrations;
import io.quarkiverse.actions.runtime.worker.BackgroundDispatcher;
import io.quarkiverse.actions.runtime.worker.BackgroundWorker;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.nativeimage.NativeImageProxyDefinitionBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;

/** Registers the beans for migrations, clean-up and background runs, if the application needs them. */
class StoreProcessor {

    @BuildStep
    NativeImageResourceBuildItem scripts() {
        return new NativeImageResourceBuildItem(Migrations.SCRIPTS);
    }

    /**
     * If the application uses JSON Web Tokens, a background run reads its caller's claims by reflection and
     * presents them through a proxy. A native image needs both registered.
     */
    @BuildStep
    void tokens(
            BuildProducer<ReflectiveClassBuildItem> reflection,
            BuildProducer<NativeImageProxyDefinitionBuildItem> proxies) {
        if (QuarkusClassLoader.isClassPresentAtRuntime(TokenPrincipal.INTERFACE)) {
            reflection.produce(ReflectiveClassBuildItem.builder(TokenPrincipal.INTERFACE)
                    .methods()
                    .build());
            proxies.produce(new NativeImageProxyDefinitionBuildItem(TokenPrincipal.INTERFACE));
        }
    }

    @BuildStep
    void beans(DeclaredActionsBuildItem discovered, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (!discovered.isEmpty()) {
            beans.produce(new AdditionalBeanBuildItem(Migrations.class, CleanUpJob.class));
        }
        if (discovered.actions.stream()
                .anyMatch(declaration -> Annotations.value(declaration.action().annotation(), "background")
                        .filter(value -> !value.asEnum().equals(Background.NEVER.name()))
                        .isPresent())) {
            beans.produce(new AdditionalBeanBuildItem(
                    BackgroundDispatcher.class,
                    BackgroundWorker.class,
                    IdentityRestorer.class,
                    DefaultBackgroundIdentity.class));
        }
    }
}
