using System.Text;

namespace Gavel.Cli;

/// <summary>
/// Lines in and out. At a terminal, what is said goes above the line being typed. Any thread may say something.
/// </summary>
internal sealed class Terminal : IDisposable
{
    private const string Prompt = "> ";
    private const char ByteOrderMark = '\uFEFF';
    private const int MaxLineLength = 1_000;

    private readonly Lock _lock = new();
    private readonly StringBuilder _typed = new();
    private readonly List<string> _history = [];
    private bool _isPrompting;

    public bool IsInteractive { get; } = !Console.IsInputRedirected && !Console.IsOutputRedirected;

    public void Say(string text)
    {
        lock (_lock)
        {
            if (_isPrompting)
                Console.Write("\r\e[K");
            Console.WriteLine(text);
            Redraw();
        }
    }

    /// <summary>Null at the end of the input.</summary>
    public string? ReadLine()
    {
        if (!IsInteractive)
            return Console.ReadLine()?.TrimStart(ByteOrderMark);

        var recalled = _history.Count;
        lock (_lock)
        {
            _isPrompting = true;
            Replace("");
        }

        while (true)
        {
            var key = Console.ReadKey(intercept: true);
            lock (_lock)
            {
                if (key.Key == ConsoleKey.Enter || (key.KeyChar == '\x04' && _typed.Length == 0))
                    return Finish(isEnd: key.Key != ConsoleKey.Enter);
                if (key.Key is ConsoleKey.UpArrow or ConsoleKey.DownArrow)
                {
                    recalled = Math.Clamp(recalled + (key.Key == ConsoleKey.UpArrow ? -1 : 1), 0, _history.Count);
                    Replace(_history.ElementAtOrDefault(recalled) ?? "");
                }
                else
                {
                    Edit(key);
                }
            }
        }
    }

    /// <summary>Takes away a prompt that was left unanswered.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            if (_isPrompting)
                Console.Write("\r\e[K");
            _isPrompting = false;
        }
    }

    private void Edit(ConsoleKeyInfo key)
    {
        if (key.Key == ConsoleKey.Backspace && _typed.Length > 0)
            _typed.Length--;
        else if (key.KeyChar == '\x15')
            _typed.Clear();
        else if (!char.IsControl(key.KeyChar) && _typed.Length < MaxLineLength)
            _typed.Append(key.KeyChar);
        Redraw();
    }

    private string? Finish(bool isEnd)
    {
        _isPrompting = false;
        Console.WriteLine($"\r\e[K{Prompt}{_typed}");
        if (_typed.Length > 0)
            _history.Add(_typed.ToString());
        return isEnd ? null : _typed.ToString();
    }

    private void Replace(string text)
    {
        _typed.Clear().Append(text);
        Redraw();
    }

    /// <summary>Only the end of a long line shows, so that it never wraps.</summary>
    private void Redraw()
    {
        if (!_isPrompting)
            return;
        var shown = Math.Clamp(Console.WindowWidth - Prompt.Length - 1, 0, _typed.Length);
        Console.Write($"\r\e[K{Prompt}{_typed.ToString(_typed.Length - shown, shown)}");
    }
}
