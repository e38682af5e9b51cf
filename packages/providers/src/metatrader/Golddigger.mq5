// Golddigger for MetaTrader 5. It hands this chart's closed bars to `golddigger predictor --provider metatrader`, and
// draws the levels that come back. It places no order, and uses no DLL and no network. MIT licence.
//
// MetaEditor has not compiled it, and it has not run in a terminal. Try it on a demo account first.
//
// Keep one chart for it, and trade on another: a change of this chart's symbol or timeframe stops the feed.
//
// Its files are in the terminals' common folder, with times on the server's clock:
//   XAUUSD_M15.csv          the latest closed bars
//   XAUUSD_M15_history.csv  the bars to train on, written once each time the indicator starts
//   XAUUSD_M15.status       a heartbeat, with the spread and the server's offset from UTC
//   XAUUSD_M15.levels       written by the predictor
#property description "Feeds the Golddigger predictor and draws its levels. Places no order."
#property indicator_chart_window
#property indicator_buffers 0
#property indicator_plots 0

input string Subfolder = "Golddigger"; // Folder in Common\Files (one for each broker)
input int LiveBars = 5000;             // Bars for the predictor
input int HistoryBars = 100000;        // Bars to export for training (0 for none)

#define PREFIX "Golddigger "
#define TEXT_FILE (FILE_TXT | FILE_ANSI | FILE_COMMON | FILE_SHARE_READ | FILE_SHARE_WRITE)
#define QUIET_SECONDS 60

string basePath = "";
string savedBars = "";
string drawnLevels = "";
bool hasExported = false;
int quietSeconds = 0;
long lastQuote = 0;
long lastBeat = 0;

string PeriodName() { return StringSubstr(EnumToString(Period()), 7); }

int OpenDraft(const string path) { return FileOpen(path + ".tmp", FILE_WRITE | TEXT_FILE, 0, CP_UTF8); }

// This fails while a reader has the file open. The next second tries again.
bool Publish(const int file, const string path) {
  FileClose(file);
  return FileMove(path + ".tmp", FILE_COMMON, path, FILE_COMMON | FILE_REWRITE);
}

// The last bar is closed once a later one opens. At a session's end none does, so a minute without a quote counts too.
int CopyClosedBars(const int wanted, MqlRates &bars[]) {
  // Asking for more than the chart may hold gives nothing at all.
  long held = MathMin(SeriesInfoInteger(_Symbol, Period(), SERIES_BARS_COUNT), (long)TerminalInfoInteger(TERMINAL_MAXBARS));
  int count = CopyRates(_Symbol, Period(), 0, (int)MathMin((long)wanted + 1, held), bars);
  if (count < 1) return 0;
  long barEnd = (long)bars[count - 1].time + PeriodSeconds();
  bool isOver = quietSeconds >= QUIET_SECONDS && (long)TimeTradeServer() >= barEnd + 5;
  return isOver ? count : count - 1;
}

bool WriteBars(const string path, const MqlRates &bars[], const int count) {
  int file = OpenDraft(path);
  if (file == INVALID_HANDLE) return false;
  bool isWhole = FileWriteString(file, "time,open,high,low,close,tick_volume,spread\r\n") > 0;
  for (int i = 0; i < count && isWhole; i++) {
    string row = TimeToString(bars[i].time, TIME_DATE | TIME_MINUTES) + "," + DoubleToString(bars[i].open, _Digits) +
                 "," + DoubleToString(bars[i].high, _Digits) + "," + DoubleToString(bars[i].low, _Digits) + "," +
                 DoubleToString(bars[i].close, _Digits) + "," + IntegerToString(bars[i].tick_volume) + "," +
                 IntegerToString(bars[i].spread);
    isWhole = FileWriteString(file, row + "\r\n") > 0;
  }
  if (!isWhole) FileClose(file);
  return isWhole && Publish(file, path);
}

void SaveBars() {
  MqlRates bars[];
  int count = CopyClosedBars(LiveBars, bars);
  if (count == 0) return;
  string summary = IntegerToString(count) + " " + IntegerToString((long)bars[0].time) + " " +
                   IntegerToString((long)bars[count - 1].time) + " " + IntegerToString(bars[count - 1].tick_volume);
  bool isSaved = summary == savedBars && FileIsExist(basePath + ".csv", FILE_COMMON);
  if (!isSaved && WriteBars(basePath + ".csv", bars, count)) savedBars = summary;

  if (hasExported || HistoryBars <= 0) return;
  count = CopyClosedBars(HistoryBars, bars);
  if (count == 0) return;
  hasExported = true;
  string history = basePath + "_history.csv";
  if (WriteBars(history, bars, count)) Print("Golddigger exported ", count, " bars to Common\\Files\\", history);
  else Print("Golddigger cannot write ", history, ". Close what has it open, and add the indicator again.");
}

void SaveStatus(const bool isReady, const double spread) {
  int file = OpenDraft(basePath + ".status");
  if (file == INVALID_HANDLE) return;
  long offset = (long)MathRound(((long)TimeTradeServer() - lastBeat) / 900.0) * 900;
  FileWriteString(file, "format=1\r\nsymbol=" + _Symbol + "\r\nperiod=" + PeriodName() +
                        "\r\nserver=" + AccountInfoString(ACCOUNT_SERVER) +
                        "\r\nheartbeat=" + IntegerToString(lastBeat) + "\r\noffset=" + IntegerToString(offset) +
                        "\r\nquote=" + IntegerToString(lastQuote) + "\r\nspread=" + DoubleToString(spread, _Digits) +
                        "\r\nready=" + IntegerToString(isReady ? 1 : 0) + "\r\nend\r\n");
  Publish(file, basePath + ".status");
}

// The lines of the levels file, joined by "|". One that is being written gives those of the last whole one.
string ReadLevels() {
  if (!FileIsExist(basePath + ".levels", FILE_COMMON)) return "";
  int file = FileOpen(basePath + ".levels", FILE_READ | TEXT_FILE, 0, CP_UTF8);
  if (file == INVALID_HANDLE) return drawnLevels;
  string text = "";
  string line = "";
  for (int i = 0; i < 50 && line != "end" && !FileIsEnding(file); i++) {
    line = FileReadString(file);
    text = text + line + "|";
  }
  FileClose(file);
  return line == "end" ? text : drawnLevels;
}

void DrawLevel(const string name, const string kind, const double price, const string label, const datetime from,
               const datetime to) {
  color shade = kind == "target" ? clrGoldenrod : kind == "up" ? clrSeaGreen : clrIndianRed;
  ObjectCreate(0, name, OBJ_TREND, 0, from, price, to, price);
  ObjectSetInteger(0, name, OBJPROP_COLOR, shade);
  ObjectSetInteger(0, name, OBJPROP_STYLE, STYLE_DOT);
  ObjectSetInteger(0, name, OBJPROP_RAY_RIGHT, false);
  ObjectCreate(0, name + " label", OBJ_TEXT, 0, from, price);
  ObjectSetInteger(0, name + " label", OBJPROP_COLOR, shade);
  ObjectSetInteger(0, name + " label", OBJPROP_ANCHOR, ANCHOR_LEFT_LOWER);
  ObjectSetString(0, name + " label", OBJPROP_TEXT, label);
}

// The first line is "start;deadline;stale from", and each of the others "kind;price;label".
void DrawLevels() {
  string text = ReadLevels();
  string lines[];
  string times[];
  int count = StringSplit(text, '|', lines);
  bool isFresh = count > 1 && StringSplit(lines[0], ';', times) == 3;
  if (!isFresh || (long)TimeTradeServer() >= StringToInteger(times[2])) text = "";
  if (text == drawnLevels) return;
  drawnLevels = text;
  ObjectsDeleteAll(0, PREFIX);
  for (int i = 1; i < count && text != ""; i++) {
    string cells[];
    if (StringSplit(lines[i], ';', cells) != 3) continue;
    DrawLevel(PREFIX + IntegerToString(i), cells[0], StringToDouble(cells[1]), cells[2],
              (datetime)StringToInteger(times[0]), (datetime)StringToInteger(times[1]));
  }
  ChartRedraw(0);
}

// The strategy tester shares the live terminals' common folder, so its bars of the past would overwrite theirs.
bool InTester() { return MQLInfoInteger(MQL_TESTER) != 0; }

int OnInit() {
  if (InTester()) return INIT_SUCCEEDED;
  string name = _Symbol;
  StringReplace(name, "/", "");
  basePath = Subfolder + "\\" + name + "_" + PeriodName();
  // Lines are saved with the chart, so a terminal that crashed may still show old ones.
  ObjectsDeleteAll(0, PREFIX);
  return EventSetTimer(1) ? INIT_SUCCEEDED : INIT_FAILED;
}

void OnDeinit(const int reason) {
  if (InTester()) return;
  EventKillTimer();
  ObjectsDeleteAll(0, PREFIX);
}

void OnTimer() {
  if (InTester()) return;
  MqlTick tick;
  ZeroMemory(tick);
  bool isReady = SymbolInfoTick(_Symbol, tick) && TerminalInfoInteger(TERMINAL_CONNECTED) != 0 &&
                 SeriesInfoInteger(_Symbol, Period(), SERIES_SYNCHRONIZED) != 0;
  long beat = (long)TimeGMT();
  long quote = (long)tick.time;
  // A machine that has slept takes some seconds to notice that its connection is gone.
  bool hasSlept = beat - lastBeat > 10;
  quietSeconds = isReady && !hasSlept && quote == lastQuote ? quietSeconds + 1 : 0;
  lastBeat = beat;
  lastQuote = quote;
  if (isReady) SaveBars();
  SaveStatus(isReady, tick.ask - tick.bid);
  DrawLevels();
}

// Every indicator must have this.
int OnCalculate(const int rates_total, const int prev_calculated, const int begin, const double &price[]) {
  return rates_total;
}
