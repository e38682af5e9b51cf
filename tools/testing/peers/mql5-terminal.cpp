// A stand-in for the MQL5 calls that the Golddigger indicator makes, with the signatures of the MQL5 reference. It
// checks the indicator's logic as C++. It is not MetaEditor, and proves nothing about a real terminal.
//
// Arguments: the common folder, and "tester" to run as in the strategy tester.
// Each line of input is a command, and is answered with one line:
//   bar TIME OPEN HIGH LOW CLOSE VOLUME   a quote that adds this bar, or updates the last
//   set NAME VALUE                        gmt, offset, connected, locked or maxBars
//   run SECONDS                           moves the clock and fires the timer each second
//   objects                               lists the chart's objects
//   stop                                  removes the indicator
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>
#include <vector>

using std::string;
using datetime = long;
using color = int;
template <class T> struct Array : std::vector<T> {
  const T &operator[](int i) const { return this->at(i); }
};
struct MqlRates { datetime time; double open, high, low, close; long tick_volume; int spread; long real_volume; };
struct MqlTick { datetime time; double bid, ask; };

enum { FILE_READ = 1, FILE_WRITE = 2, FILE_TXT = 16, FILE_ANSI = 32, FILE_SHARE_READ = 128, FILE_SHARE_WRITE = 256 };
enum { FILE_REWRITE = 512, FILE_COMMON = 4096, CP_UTF8 = 65001, INVALID_HANDLE = -1, TIME_DATE = 1, TIME_MINUTES = 2 };
enum { INIT_SUCCEEDED, INIT_FAILED, TERMINAL_CONNECTED, TERMINAL_MAXBARS, STYLE_DOT, ANCHOR_LEFT_LOWER };
const color clrGoldenrod = 1, clrSeaGreen = 2, clrIndianRed = 3;
enum ENUM_TIMEFRAMES { PERIOD_H1 };
enum ENUM_OBJECT { OBJ_TREND, OBJ_TEXT };
enum ENUM_OBJECT_PROPERTY_INTEGER { OBJPROP_COLOR, OBJPROP_STYLE, OBJPROP_RAY_RIGHT, OBJPROP_ANCHOR };
enum ENUM_OBJECT_PROPERTY_STRING { OBJPROP_TEXT };
enum ENUM_SERIES_INFO_INTEGER { SERIES_BARS_COUNT, SERIES_SYNCHRONIZED };
enum ENUM_MQL_INFO_INTEGER { MQL_TESTER };
enum ENUM_ACCOUNT_INFO_STRING { ACCOUNT_SERVER };

namespace terminal {
std::filesystem::path common;
std::map<string, long> state = {{"connected", 1}, {"maxBars", 100000}};
std::map<string, string> objects = {{"Golddigger 9", "left by a crash"}, {"Trendline 1", "the trader's own"}};
std::map<int, std::fstream> files;
std::vector<MqlRates> bars;
int handles = 0, timer = 0;
std::filesystem::path pathOf(string name, int flags) {
  for (char &letter : name) letter = letter == '\\' ? '/' : letter;
  return (flags & FILE_COMMON ? common : common / "not common") / name;
}
}

const string _Symbol = "XAUUSD.m";
const int _Digits = 3;
ENUM_TIMEFRAMES Period() { return PERIOD_H1; }
int PeriodSeconds() { return 3600; }
string EnumToString(ENUM_TIMEFRAMES) { return "PERIOD_H1"; }
datetime TimeGMT() { return terminal::state["gmt"]; }
datetime TimeTradeServer() { return TimeGMT() + terminal::state["offset"]; }
int TerminalInfoInteger(int id) { return terminal::state[id == TERMINAL_CONNECTED ? "connected" : "maxBars"]; }
int MQLInfoInteger(ENUM_MQL_INFO_INTEGER) { return terminal::state["tester"]; }
string AccountInfoString(ENUM_ACCOUNT_INFO_STRING) { return "Stand-in"; }
long SeriesInfoInteger(string, ENUM_TIMEFRAMES, ENUM_SERIES_INFO_INTEGER id) {
  return id == SERIES_BARS_COUNT ? terminal::bars.size() : !terminal::bars.empty();
}
bool SymbolInfoTick(string, MqlTick &tick) {
  if (!terminal::bars.empty()) tick = {terminal::state["quote"], terminal::bars.back().close, terminal::bars.back().close + 0.25};
  return !terminal::bars.empty();
}
int CopyRates(string, ENUM_TIMEFRAMES, int start, int count, Array<MqlRates> &rates) {
  if (terminal::bars.empty() || start + count > terminal::state["maxBars"]) return -1;
  rates.assign(terminal::bars.end() - std::min<long>(start + count, terminal::bars.size()), terminal::bars.end() - start);
  return rates.size();
}
bool EventSetTimer(int seconds) { return terminal::timer = seconds; }
void EventKillTimer() { terminal::timer = 0; }

template <class T> void ZeroMemory(T &value) { value = {}; }
template <class... T> void Print(T... parts) { (std::cerr << ... << parts) << '\n'; }
long MathMin(long a, long b) { return std::min(a, b); }
double MathRound(double value) { return std::round(value); }
string IntegerToString(long number) { return std::to_string(number); }
string DoubleToString(double value, int digits) { return (std::ostringstream() << std::fixed << std::setprecision(digits) << value).str(); }
string TimeToString(datetime time, int) { return (std::ostringstream() << std::put_time(gmtime(&time), "%Y.%m.%d %H:%M")).str(); }
long StringToInteger(string text) { return atol(text.c_str()); }
double StringToDouble(string text) { return atof(text.c_str()); }
string StringSubstr(string text, int start) { return text.substr(start); }
void StringReplace(string &text, string find, string by) {
  for (size_t at; (at = text.find(find)) != string::npos;) text.replace(at, find.size(), by);
}
int StringSplit(string text, unsigned short separator, Array<string> &parts) {
  std::istringstream stream(text.empty() ? text : text + char(separator));
  parts.clear();
  for (string part; getline(stream, part, char(separator));) parts.push_back(part);
  return parts.size();
}

int FileOpen(string name, int flags, short, unsigned) {
  auto path = terminal::pathOf(name, flags);
  if (flags & FILE_WRITE) create_directories(path.parent_path());
  std::fstream file(path, flags & FILE_WRITE ? std::ios::out : std::ios::in);
  if (!file || !(flags & FILE_ANSI) || terminal::files.size() > 2) return INVALID_HANDLE;
  terminal::files[++terminal::handles] = std::move(file);
  return terminal::handles;
}
void FileClose(int file) { terminal::files.erase(file); }
unsigned FileWriteString(int file, string text) { return terminal::files.at(file) << text ? text.size() : 0; }
bool FileIsEnding(int file) { return terminal::files.at(file).peek() == EOF; }
string FileReadString(int file) {
  string line;
  getline(terminal::files.at(file), line, '\r').ignore();
  return line;
}
bool FileIsExist(string name, int flags) { return exists(terminal::pathOf(name, flags)); }
bool FileMove(string from, int common, string to, int flags) {
  if (FileIsExist(to, flags) && (terminal::state["locked"] || !(flags & FILE_REWRITE))) return false;
  rename(terminal::pathOf(from, common), terminal::pathOf(to, flags));
  return true;
}

void ObjectCreate(long, string name, ENUM_OBJECT type, int, datetime from, double price, datetime to = 0, double = 0) {
  terminal::objects[name] = type == OBJ_TEXT ? "" : IntegerToString(from) + " " + IntegerToString(to) + " " + DoubleToString(price, 3);
}
void ObjectSetInteger(long, string name, ENUM_OBJECT_PROPERTY_INTEGER, long) { terminal::objects.at(name); }
void ObjectSetString(long, string name, ENUM_OBJECT_PROPERTY_STRING, string text) { terminal::objects.at(name) = text; }
void ObjectsDeleteAll(long, string prefix) { erase_if(terminal::objects, [&](auto &object) { return object.first.starts_with(prefix); }); }
void ChartRedraw(long) {}

#include INDICATOR

int main(int count, char **arguments) {
  using namespace terminal;
  common = arguments[1];
  state["tester"] = count > 2;
  if (OnInit() != INIT_SUCCEEDED) return 1;
  for (string command, name; std::cin >> command; std::cout << std::endl) {
    long seconds;
    MqlRates bar = {};
    if (command == "set") std::cin >> name >> state[name];
    if (command == "stop") OnDeinit(0);
    if (command == "objects")
      for (auto &[_, text] : objects) std::cout << text << '|';
    if (command == "run")
      for (std::cin >> seconds; seconds-- > 0;)
        if (state["gmt"]++, timer) OnTimer();
    if (command != "bar") continue;
    std::cin >> bar.time >> bar.open >> bar.high >> bar.low >> bar.close >> bar.tick_volume;
    if (!bars.empty() && bars.back().time == bar.time) bars.pop_back();
    bars.push_back(bar);
    state["quote"] = TimeTradeServer();
  }
}
