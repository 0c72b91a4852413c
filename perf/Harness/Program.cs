using System.CommandLine;

var gavel = new RootCommand("Gavel, an options exchange.");
return await gavel.Parse(args).InvokeAsync();
