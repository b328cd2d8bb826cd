import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jetbrains.kotlin.lexer.KotlinLexer;

/** Kotlin, by its compiler's lexer. */
class KotlinRegions {
    static String kindOf(String token) {
        return switch (token) {
            case "EOL_COMMENT", "BLOCK_COMMENT", "KDoc", "SHEBANG_COMMENT" -> "comment";
            case "OPEN_QUOTE", "CLOSING_QUOTE", "REGULAR_STRING_PART", "ESCAPE_SEQUENCE",
                    "CHARACTER_LITERAL" -> "string";
            case "SHORT_TEMPLATE_ENTRY_START", "LONG_TEMPLATE_ENTRY_START",
                    "LONG_TEMPLATE_ENTRY_END" -> "skip";
            default -> "code";
        };
    }

    static String regions(String text) {
        StringBuilder out = new StringBuilder();
        KotlinLexer lexer = new KotlinLexer();
        int end = 0;
        // The compiler hands the lexer no CR.
        for (lexer.start(text.replace('\r', ' ')); lexer.getTokenType() != null; lexer.advance()) {
            String token = lexer.getTokenType().toString();
            if (token.equals("BAD_CHARACTER") || token.equals("DANGLING_NEWLINE")) {
                return "rejected";
            }
            int start = end;
            end += lexer.getTokenText().getBytes(StandardCharsets.UTF_8).length;
            out.append(kindOf(token) + " " + start + " " + end + "\n");
        }
        return out + "done";
    }

    public static void main(String[] arguments) throws IOException {
        String paths = new String(System.in.readAllBytes(), StandardCharsets.UTF_8);
        for (String path : paths.lines().toList()) {
            System.out.println(regions(Files.readString(Path.of(path))));
        }
    }
}
