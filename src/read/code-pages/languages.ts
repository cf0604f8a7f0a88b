// What the guess knows about each language. The orders are rough, and need be no better.

export interface Alphabet {
  /** Its small letters beyond ASCII, the most frequent first. */
  letters: string;
  /** ASCII letters that it seldom uses. */
  avoids?: string;
  /** Pairs of letters that are typical of it; `_` is a word's edge. */
  pairs?: string;
}

export interface Ideographs {
  page: string;
  /** The range of codes in `page` that its standard sets aside for everyday characters. */
  everyday: [number, number];
  /** The commonest of those, in names, addresses and tables. */
  frequent: string;
}

export type Language = Alphabet | Ideographs;

const ALPHABETS = {
  german: { letters: "üäöß", pairs: "ür üh ül üc än äu ön öh öl ör aß ße oß" },
  french: {
    letters: "éèàçêôîâëïûùœ",
    avoids: "kw",
    pairs: "ée é_ ré té dé èr èn èl ès èv èq èg èm êt êm ço ça aë oë aï",
  },
  spanish: { letters: "íáóéñúüºª", avoids: "kw", pairs: "ía ín ón án ña ño ñe añ eñ uñ ús nº" },
  portuguese: { letters: "ãçáéíóêõúâôàºª", avoids: "kwy", pairs: "ão ãe ça çã çõ õe ên ôn ân nº" },
  italian: { letters: "àèòùìé", avoids: "jkwxy", pairs: "à_ ò_ ù_ ì_ è_ _è uè" },
  danish: { letters: "øåæé", avoids: "cqwz", pairs: "ør øn øl øy øs øb ød jø sø ær æk ås år" },
  swedish: { letters: "äöåé", avoids: "qwz", pairs: "ää än är ä_ ös öm ör jö ås år" },
  finnic: { letters: "äöõüšž", avoids: "cqwxz", pairs: "ää äi ä_ õi õe õl õr" },
  icelandic: { letters: "ðáíóþæöúéý", avoids: "cqwz", pairs: "ðu ði ða rð ið að _þ ór ót ón" },
  polish: {
    letters: "łąęóżśńćź",
    avoids: "qvx",
    pairs: "ła ło ał eł ów ńs ań eń iń yń ść śn śl ąc ąd ąb ęg ęb ęd ię rę ży",
  },
  czech: {
    letters: "áíěéřýčšžůúňťď",
    avoids: "gqwx",
    pairs: "vá ák ík ní ří ře ři př oř ář če ič ký ý_ ně vě mě dě ův",
  },
  slovak: { letters: "áíčéýšžúľťňôóďäĺŕ", avoids: "qwx", pairs: "vá ák ík ký ý_ če ič áč č_ ť_ ľa" },
  hungarian: { letters: "éáöóőüíúű", avoids: "qwx", pairs: "ás ár án és ér ő_ ős őr ől ző gő űr" },
  croatian: { letters: "čšćžđ", avoids: "qwxy", pairs: "ić ć_ ič č_ či če ač đe đa" },
  romanian: { letters: "ăşţîâ", avoids: "kqwy", pairs: "ă_ ăr ăn ăl ăt ăs ţi ţa ţe şt şi ân în" },
  turkish: {
    letters: "ıüşçğöİâî",
    avoids: "jqwx",
    pairs: "ın ır ıl ık ım ız ı_ yı aş şa şe ğl ğa ğu oğ ağ ün ür öz çe",
  },
  lithuanian: { letters: "ėšųįžūąčę", avoids: "qwx", pairs: "ė_ ės tė nė ų_ či ūn ši" },
  latvian: { letters: "āīēšūņļžķčģ", avoids: "qwxy", pairs: "ņš ņa iņ ān ār īt ēr š_" },
  russian: { letters: "оаеинрвтслкмдпуяыгбзчьйхжшюцфщэёъ" },
  ukrainian: { letters: "оаниівретклсудмпяьзбгчйхцшюжїєфщґ" },
  serbian: { letters: "аиоенрстјвклудмпћзгбчшцњхжљђфџќѓ" },
  greek: { letters: "αοιτνερσςκπηλυμάίόέγδήωύχθφώβξζψϊΐϋ" },
  hebrew: { letters: "יוהלרמאנבתשדםקןעחסכפגטזצךףץ" },
  arabic: { letters: "اليمرنوبدتةعسهحفقكجأشطصخزىإضغثذئءظآؤپچگکژ" },
  thai: { letters: "านรอกเง่มัวิยล้สทดตีะปบคหแพจชุข์ใไูื็ศโำธณถษซึผภญฟฐฉฝฤฮฏฎฒฑฬฆ" },
} satisfies Record<string, Alphabet>;

const JAPANESE: Ideographs = {
  page: "euc-jp",
  everyday: [0xb0a1, 0xcfd3],
  frequent:
    "田藤山野川木井村本中小大佐原松島高橋林上下岡石谷鈴伊加渡辺吉森池清水宮崎内長沢西東南北前後近斎阿部口子美太郎一二三" +
    "真由恵里香奈和直健明裕智幸雄夫男女京都道府県市区町丁目番号地住所氏名年月日時分金額円数量品商価格会社株式員人国語学" +
    "生電話者業行新出入有無合計定用理代表方当不可能性別阪神福千葉平安正文",
};
const SIMPLIFIED: Ideographs = {
  page: "gbk",
  everyday: [0xb0a1, 0xd7f9],
  frequent:
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹伟芳娜秀英敏静丽强磊军洋勇艳杰娟涛明超兰霞平刚华建文" +
    "玉红志的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子得于下自之年过发后作里用行所家成" +
    "方多经法学同现当无定分名姓性别男女省市县区路街号北京海广州深南东西山江河安公司部门数量金额价格日期月电话址品类型元",
};
const TRADITIONAL: Ideographs = {
  page: "big5",
  everyday: [0xa440, 0xc67e],
  frequent:
    "陳林黃張李王吳劉蔡楊許鄭謝郭洪曾邱廖賴周徐蘇葉雅婷怡君淑芬美惠玲家豪志明俊傑宏建文華偉宇的一是不了在人有我他這個" +
    "們中來上大為和國地到以說時要就出會可也你對生能而子得於下自之年過發後作用行所成方多經法學同現當無定分名姓性別男女" +
    "市縣區鄉路街號樓台臺北新高雄南東西山安公司部門數量金額價格日期月電話址品類型元",
};
const KOREAN: Ideographs = {
  page: "euc-kr",
  everyday: [0xb0a1, 0xc8fe],
  frequent:
    "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민진지엄채원천방공현수영준희은미경호" +
    "재연승예숙순자철동상혜선훈석아윤태종용기다는의에을를가로사대시도리인일어나부해적제보스그라소여만과게것들없있합니습" +
    "름번화금액량품명날짜년월울특별광역산군읍면길북국학교회관개비마무세트드르위치중계내",
};

const { german, french, spanish, portuguese, italian, danish, swedish, finnic, icelandic } = ALPHABETS;
const { polish, czech, slovak, hungarian, croatian, romanian, russian, ukrainian, serbian } = ALPHABETS;
const WESTERN = [german, french, spanish, portuguese, italian, danish, swedish, finnic, icelandic];
const CENTRAL = [polish, czech, slovak, hungarian, croatian, romanian, german];

export interface CodePage {
  name: string;
  /** How many bits of evidence it needs to draw level with the commonest page. */
  rarity: number;
  languages: Language[];
}

export const CODE_PAGES: CodePage[] = [
  { name: "windows-1252", rarity: 0, languages: WESTERN },
  { name: "windows-1250", rarity: 3, languages: CENTRAL },
  { name: "windows-1254", rarity: 3, languages: [ALPHABETS.turkish] },
  { name: "windows-1257", rarity: 6, languages: [ALPHABETS.lithuanian, ALPHABETS.latvian] },
  { name: "iso-8859-2", rarity: 5, languages: CENTRAL },
  { name: "macintosh", rarity: 7, languages: WESTERN },
  { name: "cp850", rarity: 7, languages: WESTERN },
  { name: "windows-1251", rarity: 3, languages: [russian, ukrainian, serbian] },
  { name: "koi8-r", rarity: 6, languages: [russian] },
  { name: "cp866", rarity: 7, languages: [russian] },
  { name: "windows-1253", rarity: 4, languages: [ALPHABETS.greek] },
  { name: "iso-8859-7", rarity: 6, languages: [ALPHABETS.greek] },
  { name: "windows-1255", rarity: 4, languages: [ALPHABETS.hebrew] },
  { name: "windows-1256", rarity: 4, languages: [ALPHABETS.arabic] },
  { name: "windows-874", rarity: 6, languages: [ALPHABETS.thai] },
  { name: "shift_jis", rarity: 3, languages: [JAPANESE] },
  { name: "euc-jp", rarity: 6, languages: [JAPANESE] },
  { name: "gb18030", rarity: 3, languages: [SIMPLIFIED] },
  { name: "big5", rarity: 4, languages: [TRADITIONAL] },
  { name: "euc-kr", rarity: 4, languages: [KOREAN] },
];
