namespace Gavel.Venue;

/// <summary>The JSON Schema of <c>venue.json</c>, for editors. Gavel itself relies on <see cref="SettingsReader"/>.</summary>
internal static class SettingsSchema
{
    public static string Text()
    {
        using var reader = new StreamReader(typeof(SettingsSchema).Assembly.GetManifestResourceStream(VenueFolder.SchemaName)!);
        return reader.ReadToEnd();
    }
}
