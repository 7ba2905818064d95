import com.google.gson.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.*;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.*;
import org.apache.lucene.util.automaton.*;

/** Apache Lucene behind a JSON Lines protocol: one request in, one answer out. See ../src/lucene.ts. */
public class Reference {
  final Gson gson = new GsonBuilder().disableHtmlEscaping().create();
  final Analyzer analyzer = new StandardAnalyzer();
  final List<String> ids = new ArrayList<>();
  Terms dictionary;
  IndexSearcher searcher;

  public static void main(String[] args) throws IOException {
    var reference = new Reference();
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; ) {
      Object answer;
      try {
        answer = reference.answer(JsonParser.parseString(line).getAsJsonObject());
      } catch (Exception | StackOverflowError e) {
        answer = Map.of("error", e.getClass().getSimpleName(), "message", String.valueOf(e.getMessage()));
      }
      out.println(reference.gson.toJson(answer));
    }
  }

  Object answer(JsonObject r) throws Exception {
    return switch (text(r, "op")) {
      case "automaton" -> automaton(r);
      case "tokens" -> tokens(text(r, "text"));
      case "words" -> loadWords(text(r, "file"));
      case "terms" -> Map.of("terms", terms(r));
      case "docs" -> loadDocs(text(r, "file"));
      case "search" -> search(r);
      case "time" -> time(r);
      default -> throw new IllegalArgumentException("unknown op " + text(r, "op"));
    };
  }

  static String text(JsonObject r, String key) {
    return r.get(key).getAsString();
  }

  static int number(JsonObject r, String key, int otherwise) {
    return r.has(key) ? r.get(key).getAsInt() : otherwise;
  }

  static Automaton language(JsonObject r) {
    String pattern = text(r, "pattern");
    return switch (text(r, "kind")) {
      case "regexp" -> new RegExp(pattern).toAutomaton();
      case "wildcard" -> WildcardQuery.toAutomaton(new Term("term", pattern));
      case "fuzzy" -> {
        int cut = pattern.offsetByCodePoints(0, Math.min(number(r, "prefixLength", 0), pattern.codePointCount(0, pattern.length())));
        boolean swaps = !r.has("transpositions") || r.get("transpositions").getAsBoolean();
        yield new LevenshteinAutomata(pattern.substring(cut), swaps).toAutomaton(number(r, "maxEdits", 2), pattern.substring(0, cut));
      }
      default -> throw new IllegalArgumentException("unknown kind " + text(r, "kind"));
    };
  }

  Object automaton(JsonObject r) {
    Automaton minimal = Operations.removeDeadStates(MinimizationOperations.minimize(language(r), Operations.DEFAULT_MAX_DETERMINIZED_STATES));
    boolean empty = Operations.isEmpty(minimal);
    var accepts = new ArrayList<Boolean>();
    if (r.has("inputs")) for (var input : r.getAsJsonArray("inputs")) accepts.add(!empty && Operations.run(minimal, input.getAsString()));
    return Map.of("accepts", accepts, "empty", empty, "finite", Operations.isFinite(minimal), "minimalStates", minimal.getNumStates());
  }

  Object tokens(String text) throws IOException {
    var tokens = new ArrayList<Object>();
    try (TokenStream stream = analyzer.tokenStream("text", text)) {
      var term = stream.addAttribute(CharTermAttribute.class);
      var offset = stream.addAttribute(OffsetAttribute.class);
      stream.reset();
      while (stream.incrementToken()) tokens.add(Map.of("term", term.toString(), "start", offset.startOffset(), "end", offset.endOffset()));
      stream.end();
    }
    return Map.of("tokens", tokens);
  }

  interface Filler {
    void add(String line, Document document);
  }

  /** One segment on a memory-mapped directory: the form that Lucene searches fastest. */
  DirectoryReader index(String file, Filler filler) throws IOException {
    Path folder = Files.createTempDirectory("lucene-reference");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> {
      try { IOUtils.rm(folder); } catch (IOException e) { System.err.println(e); }
    }));
    var directory = new MMapDirectory(folder);
    var config = new IndexWriterConfig(analyzer).setRAMBufferSizeMB(1024).setMergePolicy(new LogDocMergePolicy());
    try (var writer = new IndexWriter(directory, config)) {
      for (String line : Files.readAllLines(Path.of(file))) {
        if (line.isEmpty()) continue;
        var document = new Document();
        filler.add(line, document);
        writer.addDocument(document);
      }
      writer.forceMerge(1);
    }
    return DirectoryReader.open(directory);
  }

  Object loadWords(String file) throws IOException {
    var reader = index(file, (line, document) -> document.add(new StringField("term", line, Field.Store.NO)));
    dictionary = reader.leaves().get(0).reader().terms("term");
    return Map.of("size", dictionary.size());
  }

  Object loadDocs(String file) throws IOException {
    ids.clear();
    long start = System.nanoTime();
    searcher = new IndexSearcher(index(file, (line, document) -> {
      for (var field : JsonParser.parseString(line).getAsJsonObject().entrySet()) {
        if (field.getKey().equals("id")) ids.add(field.getValue().getAsString());
        else document.add(new TextField(field.getKey(), field.getValue().getAsString(), Field.Store.NO));
      }
    }));
    searcher.setQueryCache(null);
    return Map.of("size", ids.size(), "ms", (System.nanoTime() - start) / 1e6);
  }

  List<String> terms(JsonObject r) throws IOException {
    Boolean finite = text(r, "kind").equals("fuzzy") ? Boolean.TRUE : null;
    TermsEnum matches = new CompiledAutomaton(language(r), finite, finite == null).getTermsEnum(dictionary);
    var terms = new ArrayList<String>();
    for (BytesRef term; (term = matches.next()) != null; ) terms.add(term.utf8ToString());
    return terms;
  }

  Query parse(JsonObject r) throws Exception {
    var parser = new QueryParser(text(r, "field"), analyzer);
    parser.setAllowLeadingWildcard(true);
    if (r.has("operator")) parser.setDefaultOperator(QueryParser.Operator.valueOf(text(r, "operator")));
    if (r.has("rewrite")) parser.setMultiTermRewriteMethod(switch (text(r, "rewrite")) {
      case "constantScore" -> MultiTermQuery.CONSTANT_SCORE_REWRITE;
      case "constantScoreBoolean" -> MultiTermQuery.CONSTANT_SCORE_BOOLEAN_REWRITE;
      case "scoringBoolean" -> MultiTermQuery.SCORING_BOOLEAN_REWRITE;
      case "topTermsScoring" -> new MultiTermQuery.TopTermsScoringBooleanQueryRewrite(number(r, "size", 50));
      case "topTermsBoostOnly" -> new MultiTermQuery.TopTermsBoostOnlyBooleanQueryRewrite(number(r, "size", 50));
      case "topTermsBlended" -> new MultiTermQuery.TopTermsBlendedFreqScoringRewrite(number(r, "size", 50));
      default -> throw new IllegalArgumentException("unknown rewrite " + text(r, "rewrite"));
    });
    return parser.parse(text(r, "query"));
  }

  Object search(JsonObject r) throws Exception {
    Query query = parse(r);
    var collector = TopScoreDocCollector.create(number(r, "limit", 10), Integer.MAX_VALUE);
    searcher.search(query, collector);
    var hits = new ArrayList<Object>();
    for (ScoreDoc hit : collector.topDocs().scoreDocs) hits.add(Map.of("id", ids.get(hit.doc), "score", hit.score));
    return Map.of("parsed", query.toString(), "total", collector.getTotalHits(), "hits", hits);
  }

  /** Mean time of one request: the best of five rounds, after a warm-up for the JIT. */
  Object time(JsonObject r) throws Exception {
    JsonArray requests = r.getAsJsonArray("requests");
    double best = Double.MAX_VALUE;
    for (int round = 0; round <= 5; round++) {
      long start = System.nanoTime(), done = 0;
      long budget = (round == 0 ? number(r, "warmupMs", 3000) : 100) * 1_000_000L;
      do {
        for (var request : requests) answer(request.getAsJsonObject());
        done += requests.size();
      } while (System.nanoTime() - start < budget);
      if (round > 0) best = Math.min(best, (System.nanoTime() - start) / 1e3 / done);
    }
    return Map.of("microseconds", best);
  }
}
