namespace Gavel.Client;

/// <summary>A leg of a complex instrument.</summary>
/// <param name="Symbol">The series' feed symbol. A request may give its OSI symbol instead.</param>
/// <param name="Ratio">Contracts for each unit of the instrument: positive if its buyer buys them, negative if it sells.</param>
public readonly record struct Leg(string Symbol, int Ratio);
