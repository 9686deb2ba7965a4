package io.quarkiverse.actions.test.build;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.security.test.Unheard;
import io.quarkus.test.QuarkusUnitTest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

class BuildErrorsTest {

    private static final String EXPECTED = """
            [unknown-name] Names#pay(clerc): no @Derive or @Around method named 'clerc' applies to Names#pay. Fix: Did you mean 'clerk'?
            [unknown-name] Names#limit(amuont): Names#pay has no value named 'amuont'. Fix: Did you mean 'amount'? Use one of: account, amount, clerk.
            [unknown-name] Names#other: there is no action method 'pai'. Fix: Did you mean 'pay'?
            [unknown-name] Names#round: Names#pay has no input named 'amounts'. Fix: Did you mean 'amount'?
            [unknown-name] Names#pay: the placeholder {amout} names nothing. Fix: Did you mean 'amount'?
            [bad-attribute-path] Names#pay: the placeholder {account.name} is a path
            [type-mismatch] Kinds#limit(amount): it takes String, but 'amount' of Kinds#send is int. Fix: Declare it as int
            [type-mismatch] Kinds#send(upper): 'upper' may be absent
            [type-mismatch] Kinds#send(fee): it takes long, but 'fee' of Kinds#send is Integer.
            [type-mismatch] Kinds#round: it gives String, but 'amount' of Kinds#send takes int.
            [type-mismatch] Kinds#own: it scopes Account, but Kinds#send selects nothing.
            [type-mismatch] Constrained#check(text): @NotBlank cannot check Optional<String>. Fix: Put it on what is inside, as in Optional<@NotBlank String>.
            [type-mismatch] Constrained#check(flags): @Positive cannot check Boolean.
            [type-mismatch] Constrained#check(sized.number): @Size cannot check int.
            [cycle] Loop#a: these wait for each other: Loop#a -> Loop#b -> Loop#a.
            [duplicate-id] Twins#second: the id account.same is already that of Twins#first.
            [duplicate-route] Twins#second: POST /twins/{key} is already served by Twins#first.
            [duplicate-route] Twins#third: POST /host/{key} is already served by Host#post.
            [bad-name] Twins#fourth: the group 'runs' is reserved.
            [bad-name] Twins#fourth: the name 'Not Kebab' is not in kebab case.
            [bad-attribute] Twins#fourth: the path '/odd/{id}' is not plain segments
            [duplicate-name] Shadow#grant(clerk): 'clerk' comes from the caller, but bears the name of the @Derive method Shadow#clerk. Fix: Add @Derived
            [bad-name] Shadow#grant(_token): names that start with _ are reserved
            [no-field] Inputs#odd(thread): it is an input, but there is no field for Thread.
            [no-field] Inputs#odd(tree.children): it is an input, but there is no field for Tree. Fix: Break the recursion
            [needs-choices] Inputs#odd(branch): on a @PermitAll action
            [unsupported-key] Inputs#close(day): the key of Day holds Double, in 'number'.
            [bad-selection] Inputs#text(texts): List<String> cannot be selected.
            [bad-attribute] Inputs#text: Bulk.EACH is for a method that takes one @Selected object.
            [bad-attribute] Inputs#leak: a lock needs a selection and a transaction.
            [bad-attribute] Inputs#leak: the placeholder {pin} would show a secret.
            [no-security] Open#anyone: an exposed action says who may run it.
            [bad-signature] Signatures#later: a run would not wait for a CompletionStage<Void>.
            [bad-signature] Signatures#isFine: @Validate returns void or Uni<Void>, not boolean.
            [bad-signature] Signatures#wrap: an @Around method takes one Next and returns a Uni.
            [misplaced] Signatures#shared: an action or companion is neither private nor static.
            [misplaced] Signatures#guarded: a companion runs under the security of its action
            [bad-selection] Signatures#selected(account): Signatures#later selects nothing.
            [wrong-level] Levels#total(balance): 'balance' is computed for each object
            [wrong-level] Levels#below: a @RowScope runs before the selection and the inputs are known, but it depends on 'limit'.
            [misplaced] Overriding#rule: it overrides the @Validate method Rules#rule without that annotation.
            [not-a-bean] Rules: a class with actions or companions becomes a CDI bean
            [unknown-name] Laid#out: @ActionForm lists 'sise', which is no input. Fix: Did you mean 'size'?
            [duplicate-name] Laid#out: @ActionForm lists 'size' twice.
            [bad-attribute-path] Laid#out(account): 'balance' is not a unique attribute of Account.
            [bad-attribute] Laid#out(size): the widget CHECKBOXES is for a collection.
            [bad-attribute-path] Laid#out(branch): 'visits' is not a String attribute of Branch.
            [misplaced] Laid#out(word): @Inline is for a list of records.
            [bad-attribute] Laid#out(file): 'pdf' is neither a media type nor an ending.
            [bad-signature] Laid#formless: a @Customize method takes a FormSpec
            [wrong-level] Laid#start: it depends on a value that is computed for each object
            [later-step] Stepped#sameAsWeight: it is needed for the step 'first', but reads 'weight'
            [unknown-name] Stepped#misspelt: Stepped#go has no step named 'thrid'. Fix: Did you mean 'third'?
            [type-mismatch] Stepped#go(note): it is required, but the step 'third' does not always apply.
            [bad-attribute-path] Listed: 'branch.nmae' is no attribute of Account. Fix: Did you mean 'branch.name'?
            [bad-attribute-path] Shelved: 'scans' cannot be shown.
            [bad-attribute-path] Shelved: 'page' cannot be filtered by.
            [unknown-name] Listed: 'frozne' is no column to sort by.
            [no-security] Listed: an admin says who may see it.
            [bad-attribute-path] Changed#open(account): 'bookings' cannot be set from a form.
            [bad-attribute] Changed#open: a preview shows the selected objects
            [bad-attribute] Changed#later: a background run needs a transaction
            [no-parameter-names] Stripped#nameless: arguments are bound by name
            """ + Unenforced.EXPECTED + Unsavable.EXPECTED;

    @RegisterExtension
    static final QuarkusUnitTest APP = application()
            .withApplicationRoot(jar -> {
                String path = Mistaken.Stripped.class.getName().replace('.', '/') + ".class";
                jar.addPackage(Bank.class.getPackage())
                        .addClasses(Mistaken.class, Unenforced.class, Unheard.class, Unsavable.class)
                        .delete(path);
                jar.add(new ByteArrayAsset(withoutParameterNames(path)), path);
            })
            .overrideConfigKey("quarkus.http.auth.proactive", "false")
            .assertException(failure -> check(failure.getMessage()));

    private static void check(String message) {
        List<String> entries = Arrays.stream(message.split("\n\n"))
                .filter(entry -> entry.startsWith("["))
                .map(entry -> entry.replaceAll("\\s+", " "))
                .toList();
        EXPECTED.lines().forEach(start -> assertThat(entries).as(start).anyMatch(entry -> entry.startsWith(start)));
        assertThat(entries)
                .hasSize((int) EXPECTED.lines().count())
                .allMatch(entry -> entry.matches(".+\\. Fix: [A-Z].+"));
        assertThat(message).contains("Quarkus Actions found " + entries.size() + " problems");
        assertThat(ErrorCode.values())
                .filteredOn(code -> code != ErrorCode.NOT_INDEXED)
                .allMatch(code -> EXPECTED.contains("[" + code + "]"));
    }

    private static byte[] withoutParameterNames(String path) {
        try (InputStream in = BuildErrorsTest.class.getResourceAsStream("/" + path)) {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(in).accept(writer, ClassReader.SKIP_DEBUG);
            return writer.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void oneFailedBuildListsEveryMistakeWithItsCodePlaceRuleAndFix() {
        Assertions.fail("The build should have failed");
    }
}
