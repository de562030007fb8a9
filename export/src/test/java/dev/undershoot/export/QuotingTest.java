package dev.undershoot.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class QuotingTest {
    private static final String TRICKY = "a*/ /*??/\\\n\"\"\" <&> {{name}} é\0\uD83D\uDE00";

    @Property(seed = "1", tries = 200)
    void noTextEndsACommentOrADocstring(@ForAll String text) {
        assertThat(Quoting.comment(text + TRICKY)).matches("[ -~]*").doesNotContain("*", "\\", "?", "\"");
    }

    @Test
    void xmlReadsBackAsTheText() throws Exception {
        InputSource xml = new InputSource(new StringReader("<a b=\"" + Quoting.xml(TRICKY) + "\"/>"));
        String read = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml)
                .getDocumentElement()
                .getAttribute("b");
        assertThat(read).isEqualTo(TRICKY.replaceAll("\\p{Cntrl}", "\uFFFD"));
    }

    @Test
    void aPythonStringEscapesAllButPlainCharacters() {
        assertThat(Quoting.python("der(θ)\"\\\n\uD83D\uDE00"))
                .isEqualTo("\"der(\\u03b8)\\u0022\\u005c\\u000a\\U0001f600\"");
    }
}
