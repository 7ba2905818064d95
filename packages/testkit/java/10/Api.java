import java.io.IOException;
import java.util.*;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.*;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.automaton.*;

/** The calls that differ between Lucene's versions, for 10. */
class Api {
  static final int WORK = Operations.DEFAULT_DETERMINIZE_WORK_LIMIT;

  static Automaton regexp(String pattern, List<String> flags) throws ReflectiveOperationException {
    int syntaxFlags = RegExp.ALL, matchFlags = 0;
    for (String flag : flags) {
      int bits = RegExp.class.getField(flag).getInt(null);
      if (flag.equals("DEPRECATED_COMPLEMENT")) syntaxFlags |= bits;
      else matchFlags |= bits;
    }
    return Operations.determinize(new RegExp(pattern, syntaxFlags, matchFlags).toAutomaton(), WORK);
  }

  static Automaton wildcard(Term pattern) {
    return Operations.determinize(WildcardQuery.toAutomaton(pattern, WORK), WORK);
  }

  /** Lucene 10's core has neither minimization nor a test for finiteness. */
  static Map<String, Object> describe(Automaton dfa) {
    return Map.of();
  }

  static CompiledAutomaton compile(Automaton automaton, boolean fuzzy) {
    return new CompiledAutomaton(automaton, fuzzy, !fuzzy);
  }

  static void preload(MMapDirectory directory) {
    directory.setPreload(MMapDirectory.ALL_FILES);
  }

  static TopDocs top(IndexSearcher searcher, Query query, int limit, int countUpTo) throws IOException {
    return searcher.search(query, new TopScoreDocCollectorManager(limit, countUpTo));
  }

  static long total(TopDocs top) {
    return top.totalHits.value();
  }
}
